import * as vscode from 'vscode';
import type { ArtifactView } from '../../server/src/protocol';
import { inform, plainLabel } from './messages';
import type { Overview } from './overview';
import type { Row } from './views/tree';

/** What a command was started on: a row of a tree, a file, or nothing. */
export type Clicked = Row | vscode.Uri | string | undefined;

export interface Target {
  root: string;
  artifact: ArtifactView;
}

export function uriIn(clicked: Clicked): string | undefined {
  if (typeof clicked === 'string') return clicked;
  return clicked instanceof vscode.Uri ? clicked.toString() : (clicked?.uri ?? clicked?.root);
}

export async function pickRoot(overview: Overview, clicked?: Clicked): Promise<string | undefined> {
  const projects = await overview.refresh();
  const uri = uriIn(clicked) ?? vscode.window.activeTextEditor?.document.uri.toString();
  const own = projects.findLast(({ root }) => uri === root || uri?.startsWith(`${root}/`));
  if (projects.length === 0) return void inform('Open a folder first.');
  if (own || projects.length === 1) return (own ?? projects[0])?.root;
  return (
    await vscode.window.showQuickPick(
      projects.map(({ name, root }) => ({ label: plainLabel(name), root })),
      { title: 'In which folder?' },
    )
  )?.root;
}

/** The skill or rule that was clicked, or is in front, or else that the user picks. */
export async function pickTarget(
  overview: Overview,
  clicked: Clicked,
  title: string,
  kinds?: string[],
  onlyAdopted = false,
): Promise<Target | undefined> {
  const all = (await overview.refresh())
    .flatMap(({ root, artifacts }) => artifacts.map((artifact) => ({ root, artifact })))
    .filter(
      ({ artifact: { kind, path } }) =>
        !path.startsWith('~/') && (kinds?.includes(kind) ?? kind !== 'skill-metadata'),
    )
    .filter(({ artifact }) => artifact.isAdopted || !onlyAdopted);
  const uri = uriIn(clicked) ?? vscode.window.activeTextEditor?.document.uri.toString();
  const own =
    all.find(({ artifact }) => artifact.uri === uri) ??
    all.findLast(
      ({ artifact }) => artifact.kind === 'skill' && uri?.startsWith(artifact.uri.replace(/SKILL\.md$/, '')),
    );
  if (own) return own;
  if (all.length === 0)
    return void inform(
      onlyAdopted
        ? 'Nothing here was adopted, so nothing has an upstream.'
        : 'There are no skills or rules here yet.',
    );
  const items = all
    .filter(({ artifact }) => !artifact.copy)
    .map((target) => ({
      label: plainLabel(target.artifact.name),
      description: plainLabel(target.artifact.path),
      target,
    }));
  return (await vscode.window.showQuickPick(items, { title, matchOnDescription: true }))?.target;
}

export const openFile = (uri: string | undefined): Thenable<unknown> | undefined =>
  uri ? vscode.commands.executeCommand('vscode.open', vscode.Uri.parse(uri)) : undefined;

/** A command's handler that first settles which folder it is about. */
export const inRoot =
  (overview: Overview, run: (root: string, given?: unknown) => unknown) =>
  async (clicked: Clicked, given?: unknown): Promise<void> => {
    const root = await pickRoot(overview, clicked);
    if (root) await run(root, given);
  };
