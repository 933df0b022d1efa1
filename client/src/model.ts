import * as vscode from 'vscode';
import { ASK_MODEL, type ModelChoice, type ModelPurpose, type Requests } from '../../server/src/protocol';
import { inform } from './messages';
import type { Server } from './server';

type Found = Requests['skillwright/models']['result'][number];

/** One that the user has agreed to, or now agrees to. */
async function agreedAmong(
  server: Server,
  purpose: ModelPurpose,
  found: readonly Found[],
): Promise<Found | undefined> {
  const known = found.find(({ question }) => !question);
  const picked =
    known ??
    (found.length === 1 ? found[0] : await vscode.window.showQuickPick(found, { title: 'Ask which agent?' }));
  if (!picked?.question) return picked;
  if (!(await vscode.window.showInformationMessage(picked.question, { modal: true }, 'Use it')))
    return undefined;
  await server.ask('skillwright/agree', { purpose, id: picked.id });
  return picked;
}

/** The model to ask, or undefined after saying why there is none. `fallback` is a button to offer then. */
export async function chooseModel(
  server: Server,
  purpose: ModelPurpose,
  fallback?: {
    title: string;
    run: () => unknown;
  },
): Promise<ModelChoice | undefined> {
  const offer = (message: string, ...buttons: string[]): undefined => {
    void inform(message, ...(fallback ? [fallback.title] : []), ...buttons).then((choice) => {
      if (choice === 'Open settings')
        return vscode.commands.executeCommand('workbench.action.openSettings', 'skillwright.model');
      return choice && fallback?.run();
    });
  };
  if (!vscode.workspace.isTrusted) return offer('No model is asked in Restricted Mode.');
  // The settings have machine scope, so a repository cannot set them.
  const settings = vscode.workspace.getConfiguration('skillwright.model');
  const timeoutSeconds = settings.get<number>('timeoutSeconds') ?? 120;
  const configured = settings.get<string[]>('command');
  const command = configured?.length ? configured : process.env.SKILLWRIGHT_MODEL_COMMAND;
  if (command) return { command, timeoutSeconds };
  // Some editors that are built on VS Code have no `lm`.
  const models = (await (vscode.lm as typeof vscode.lm | undefined)?.selectChatModels()) ?? [];
  if (models.length === 0) {
    const agents = await server.ask('skillwright/models', { purpose });
    if (agents.length === 0)
      return offer(
        'This editor offers no model, and no agent is on PATH. You can name a command to ask.',
        'Open settings',
      );
    const agent = await agreedAmong(server, purpose, agents);
    return agent && { agent: agent.id, timeoutSeconds };
  }
  const items = models.map(({ id, name, vendor }) => ({ id, label: name, description: vendor }));
  const picked =
    items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title: 'Ask which model?' });
  return picked && { editorModel: picked.id, timeoutSeconds };
}

/** Like `chooseModel`, for a job that sends a whole library: then the editor's model needs its own yes too. */
export async function chooseModelForMany(
  server: Server,
  purpose: ModelPurpose,
): Promise<ModelChoice | undefined> {
  const model = await chooseModel(server, purpose);
  if (!model || !('editorModel' in model)) return model;
  const given = { id: 'editor', label: "the editor's model" };
  return (
    (await agreedAmong(server, purpose, await server.ask('skillwright/models', { purpose, given }))) && model
  );
}

/** Undefined if it was cancelled. */
export function withProgress<T>(
  title: string,
  task: (token: vscode.CancellationToken) => Promise<T>,
): Thenable<T | undefined> {
  return vscode.window.withProgress(
    { title, location: vscode.ProgressLocation.Notification, cancellable: true },
    async (_, token) => {
      const result = await task(token);
      return token.isCancellationRequested ? undefined : result;
    },
  );
}

export function serveEditorModels(server: Server): vscode.Disposable {
  return server.onRequest(
    ASK_MODEL,
    async ({ id, prompt }: { id: string; prompt: string }, token: vscode.CancellationToken) => {
      const [model] = await vscode.lm.selectChatModels({ id });
      if (!model) throw new Error('it is no longer on offer');
      const justification = 'You asked Skillwright to consult a model about your skills and rules.';
      const response = await model.sendRequest(
        [vscode.LanguageModelChatMessage.User(prompt)],
        { justification },
        token,
      );
      let reply = '';
      for await (const part of response.text) reply += part;
      return reply;
    },
  );
}
