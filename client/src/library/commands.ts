import * as vscode from 'vscode';
import type { NewArtifact } from '../../../server/src/protocol';
import type { Changes } from '../changes';
import { registerCommands } from '../commands';
import { plainLabel } from '../messages';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { offerSync } from '../sync/commands';
import { inRoot, openFile, pickTarget, type Clicked, type Target } from '../targets';
import { showHistory } from './history';
import { createArtifact, nameProblem } from './new';
import { adopt, contribute, exportArtifacts, update } from './share';

export function libraryCommands(server: Server, overview: Overview, changes: Changes): vscode.Disposable[] {
  const onTarget =
    (
      title: string,
      run: (target: Target, given?: string) => unknown,
      kinds?: string[],
      onlyAdopted = false,
    ) =>
    async (clicked: Clicked, given?: unknown) => {
      const target = await pickTarget(overview, clicked, title, kinds, onlyAdopted);
      if (target) await run(target, typeof given === 'string' ? given : undefined);
    };
  const thenSync = (root: string) => () => offerSync(overview, root);
  return registerCommands({
    new: inRoot(overview, (root, given) =>
      createArtifact(server, overview, changes, root, given as Partial<NewArtifact> | undefined),
    ),
    memory: inRoot(overview, async (root) => {
      const picked = await vscode.window.showQuickPick(
        [{ label: 'CLAUDE.md' }, { label: 'AGENTS.md' }] as const,
        { title: 'Create or update which file?' },
      );
      if (picked) await changes.preview(root, { type: 'memory', file: picked.label });
    }),
    rename: onTarget('Rename which?', async ({ root, artifact: { uri, name: old } }, given) => {
      const name =
        given ??
        (await vscode.window.showInputBox({
          title: `Rename ${plainLabel(old)}`,
          value: old,
          validateInput: nameProblem,
        }));
      if (name) await changes.preview(root, { type: 'rename', ref: uri, name }, thenSync(root));
    }),
    delete: onTarget('Delete which?', ({ root, artifact: { uri } }) =>
      changes.preview(root, { type: 'delete', ref: uri }, thenSync(root)),
    ),
    adopt: inRoot(overview, (root, given) =>
      adopt(server, changes, root, typeof given === 'string' ? given : undefined),
    ),
    update: onTarget('Update which?', (target) => update(server, changes, target), ['skill', 'rule'], true),
    export: onTarget('Export which?', (target) => exportArtifacts(overview, changes, target), [
      'skill',
      'rule',
    ]),
    contribute: onTarget(
      'Contribute which?',
      (target) => contribute(server, changes, target),
      ['skill', 'rule'],
      true,
    ),
    catalog: inRoot(overview, (root) => changes.preview(root, { type: 'catalog' })),
    history: onTarget('Show the history of which skill or rule?', (target) =>
      showHistory(server, changes, target),
    ),
    'tests.add': onTarget(
      'Tests for which skill?',
      async ({ root, artifact: { uri } }) =>
        openFile((await changes.applyAtOnce(root, { type: 'addTests', ref: uri }))?.files[0]?.uri),
      ['skill'],
    ),
  });
}
