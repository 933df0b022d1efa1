import * as vscode from 'vscode';
import type { Changes } from '../changes';
import { registerCommands } from '../commands';
import { count, inform, mayRun, plainLabel, unlessRefused, warn } from '../messages';
import { withProgress } from '../model';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { inRoot } from '../targets';

async function search(server: Server, changes: Changes, root: string): Promise<void> {
  const title = 'Search for skills';
  const need =
    mayRun() &&
    (await vscode.window.showInputBox({
      title,
      prompt: 'What do you need? This fetches the sources in your config.',
      ignoreFocusOut: true,
    }));
  const found = need
    ? unlessRefused(
        await withProgress('Searching the sources', () => server.ask('skillwright/search', { root, need })),
      )
    : undefined;
  if (!found) return;
  if (found.problems.length) void warn(found.problems.slice(0, 3).join(' '));
  if (found.matches.length === 0) return void inform('No skill in the sources fits.');
  const items = found.matches.map((match) => ({
    match,
    label: plainLabel(match.name),
    description: plainLabel(
      [
        `${match.risk} risk`,
        `${count(match.files, 'file')}, ~${count(match.tokens, 'token')}`,
        ...(match.overlaps.length ? [`may overlap with ${match.overlaps.join(', ')}`] : []),
        match.isInstalled ? 'already in the library' : match.source,
      ].join(' · '),
    ),
    detail: plainLabel(match.description),
  }));
  const { match } =
    (await vscode.window.showQuickPick(items, {
      title,
      placeHolder: 'You see a review before anything is installed',
    })) ?? {};
  if (match) await changes.preview(root, { type: 'adopt', source: match.source, only: [match.name] });
}

async function checkForUpdates(server: Server, overview: Overview, root: string): Promise<void> {
  const found =
    mayRun() &&
    (await withProgress('Asking each upstream', () => server.ask('skillwright/outdated', { root })));
  if (!found) return;
  await overview.refresh();
  if (found.problems.length) void warn(found.problems.slice(0, 3).join(' '));
  if (found.outdated.length) void inform(`Upstream has changed ${found.outdated.join(', ')}.`);
  else if (found.problems.length === 0) void inform('Upstream has changed nothing that you adopted.');
}

export const sourceCommands = (server: Server, overview: Overview, changes: Changes): vscode.Disposable[] =>
  registerCommands({
    search: inRoot(overview, (root) => search(server, changes, root)),
    install: inRoot(overview, (root) => mayRun() && changes.preview(root, { type: 'install' })),
    outdated: inRoot(overview, (root) => checkForUpdates(server, overview, root)),
  });
