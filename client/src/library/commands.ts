import * as vscode from 'vscode';
import { Changes } from '../changes';
import { registerCommands } from '../commands';
import { Overview } from '../overview';
import { Server } from '../server';
import { openFile, pickTarget, type Clicked, type Target } from '../targets';
import { showHistory } from './history';

export function libraryCommands(server: Server, overview: Overview, changes: Changes): vscode.Disposable[] {
  const onTarget =
    (title: string, run: (target: Target) => unknown, kinds?: string[]) => async (clicked: Clicked) => {
      const target = await pickTarget(overview, clicked, title, kinds);
      if (target) await run(target);
    };
  return registerCommands({
    history: onTarget('The history of which skill or rule?', (target) =>
      showHistory(server, changes, target),
    ),
    'tests.add': onTarget(
      'Tests for which skill?',
      async ({ root, artifact: { uri } }) =>
        openFile((await changes.applyAtOnce(root, { type: 'addTests', uri }))?.files[0]?.uri),
      ['skill'],
    ),
  });
}
