import * as vscode from 'vscode';
import type { ProposalView, Selection } from '../../../server/src/protocol';
import { chooseModel } from '../model';
import type { Server } from '../server';

export interface ModelDraft {
  text: string;
  remark: string;
}

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('skillwright.model');

export const draftsAhead = (): boolean => vscode.workspace.isTrusted && settings().get('draftAhead') === true;

/** The setting has machine scope, so only the user can give this yes. */
export async function askToDraftAhead(): Promise<boolean> {
  const detail =
    'In each review, feedback that needs your words is sent to your model, with the text of its file, before you reach it. This counts towards your usage. The setting "Draft Ahead" turns it off again.';
  const choice = await vscode.window.showInformationMessage(
    'Let a model draft edits in the background?',
    { modal: true, detail },
    'Draft ahead',
  );
  if (choice) await settings().update('draftAhead', true, vscode.ConfigurationTarget.Global);
  return choice !== undefined;
}

/** Has a model draft, one after the other, the steps that the offline path could not finish. */
export class DraftsAhead {
  readonly #drafts = new Map<string, ModelDraft>();
  #running?: vscode.CancellationTokenSource;

  constructor(
    private readonly server: Server,
    private readonly onDraft: () => unknown,
  ) {}

  /** Each draft is handed out once, so that one which the reviewer has undone stays away. */
  take({ id }: ProposalView): ModelDraft | undefined {
    const draft = this.#drafts.get(id);
    this.#drafts.delete(id);
    return draft;
  }

  async start(steps: readonly Selection[]): Promise<void> {
    this.stop();
    const { token } = (this.#running = new vscode.CancellationTokenSource());
    let model;
    for (const selection of draftsAhead() ? steps : []) {
      const [proposal] = await this.server.ask('skillwright/proposals', selection);
      if (!proposal?.file || proposal.notes.every(({ outcome }) => outcome !== 'manual')) continue;
      model ??= await chooseModel(this.server, 'feedback');
      if (!model || token.isCancellationRequested) return;
      const asked = { ...selection, id: proposal.id, task: 'improve', model } as const;
      const answer = await this.server.ask('skillwright/consult', asked, token).catch(() => undefined);
      if (token.isCancellationRequested) return;
      // Nobody is waiting for it, so a failure only leaves the step as it was.
      if (!answer || 'refused' in answer || answer.text === undefined) continue;
      this.#drafts.set(proposal.id, { text: answer.text, remark: answer.remark });
      this.onDraft();
    }
  }

  stop(): void {
    this.#running?.cancel();
    this.#drafts.clear();
  }
}
