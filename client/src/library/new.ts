import * as vscode from 'vscode';
import type { Choices, NewArtifact } from '../../../server/src/protocol';
import type { Changes } from '../changes';
import { plainLabel } from '../messages';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { openFile } from '../targets';

const KINDS = [
  {
    label: 'Skill',
    description: 'Steps or knowledge that the agent loads when a request fits',
    value: 'skill',
  },
  { label: 'Rule', description: 'Always loaded, or for some files', value: 'rule' },
  { label: 'Sub-agent', description: 'A helper with a context of its own', value: 'agent' },
] as const;

const INVOCATIONS = [
  { label: 'The agent, or I', value: 'both' },
  { label: 'Only I', description: 'For what has side effects, such as a deploy', value: 'user' },
  { label: 'Only the agent', description: 'For background knowledge', value: 'model' },
] as const;

class Abandoned extends Error {}

/** Escape at any step ends the flow. */
async function answered<T>(question: Thenable<T | undefined>): Promise<T> {
  const answer = await question;
  if (answer === undefined) throw new Abandoned();
  return answer;
}

export const nameProblem = (name: string): string | undefined =>
  /^[a-z0-9-]{1,64}$/.test(name) && !/^-|--|-$/.test(name)
    ? undefined
    : 'Use lower-case letters, digits and single hyphens.';

async function interview(
  choices: Choices,
  given: Partial<NewArtifact>,
  isSynced: boolean,
): Promise<NewArtifact> {
  const kind = given.name
    ? 'skill'
    : (await answered(vscode.window.showQuickPick(KINDS, { title: 'Create what?' }))).value;
  const title = `New ${kind === 'agent' ? 'sub-agent' : kind}`;
  const input = (prompt: string, options: vscode.InputBoxOptions = {}): Promise<string> =>
    answered(vscode.window.showInputBox({ title, prompt, ignoreFocusOut: true, ...options }));
  const pick = <T extends vscode.QuickPickItem>(placeHolder: string, items: readonly T[]): Promise<T> =>
    answered(vscode.window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }));
  const listIn = (text: string): string[] =>
    text
      .split(';')
      .map((part) => part.trim())
      .filter(Boolean);
  const name = await input('Its name', { value: given.name, validateInput: nameProblem });
  const description = await input(kind === 'rule' ? 'What must the agent do?' : 'What does it do?', {
    value: given.description,
    validateInput: (text) => (text.trim() ? undefined : 'Say it in a sentence.'),
  });
  const result: NewArtifact = { kind, name, description };
  if (kind === 'rule')
    result.globs = listIn(await input('For which files? Globs apart by ";", or nothing for all'));
  else {
    result.triggers = listIn(await input('What would you type to start it? Phrases apart by ";"'));
    result.notFor = await input('What is it not for? This may stay empty');
  }
  if (kind === 'skill') {
    result.invocation = (await pick('Who may start it?', INVOCATIONS)).value;
    result.template = (
      await pick(
        'From which template?',
        choices.templates.map((value) => ({ label: plainLabel(value), value })),
      )
    ).value;
  }
  const hosts = choices.hosts
    .filter(({ kinds }) => kinds.includes(kind))
    .sort((a, b) => Number(b.isInUse) - Number(a.isInUse));
  if (!isSynced)
    result.host = (
      await pick(
        'For which agent?',
        hosts.map(({ id, label, isInUse }) => ({ id, label, description: isInUse ? 'in use' : undefined })),
      )
    ).id;
  return result;
}

/** What is `given` fills the questions in; with a `kind` as well, none is asked. */
export async function createArtifact(
  server: Server,
  overview: Overview,
  changes: Changes,
  root: string,
  given: Partial<NewArtifact> = {},
): Promise<void> {
  const isSynced = overview.projects.some((project) => project.root === root && project.sync);
  try {
    const answers = given.kind
      ? (given as NewArtifact)
      : await interview(await server.ask('skillwright/choices', { root }), given, isSynced);
    await changes.preview(root, { type: 'new', ...answers }, ({ files }) => openFile(files[0]?.uri));
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
  }
}
