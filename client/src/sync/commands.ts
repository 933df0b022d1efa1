import * as vscode from 'vscode';
import type { Changes } from '../changes';
import { registerCommands } from '../commands';
import { inform, oneLine, plainLabel, unlessRefused, warn } from '../messages';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { inRoot, openFile, uriIn, type Clicked } from '../targets';
import { generateWithCodi } from './codi';

const CHOICES = [
  { label: 'Carry the edit back to the source', description: 'Every agent gets it', choice: 'back' },
  { label: 'Keep it', description: 'This copy alone differs', choice: 'keep' },
  { label: 'Take the source', description: 'The edit is dropped; undo brings it back', choice: 'source' },
] as const;

export async function offerSync(overview: Overview, root: string): Promise<void> {
  const sync = (await overview.refresh()).find((project) => project.root === root)?.sync;
  if (!sync?.files.some(({ status }) => status !== 'drifted')) return;
  void inform(
    "The agents' copies are now behind their source.",
    sync.byCodi ? 'Generate with Codi' : 'Sync',
  ).then((choice) => choice && vscode.commands.executeCommand('skillwright.sync', root));
}

async function setUp(server: Server, changes: Changes, root: string): Promise<void> {
  const { hosts, source } = await server.ask('skillwright/choices', { root });
  const title = 'Set up sync';
  const picked = await vscode.window.showQuickPick(
    hosts.map(({ id, label, isInUse }) => ({ id, label, picked: isInUse })),
    { title, placeHolder: 'Write for which agents?', canPickMany: true },
  );
  const from =
    picked?.length &&
    (await vscode.window.showInputBox({
      title,
      value: source,
      prompt: 'The source folder. Your skills, rules and sub-agents are copied into it',
    }));
  if (picked && from)
    await changes.preview(root, { type: 'setUpSync', from, to: picked.map(({ id }) => id) });
}

async function resolveDrift(server: Server, changes: Changes, uri: string, given: unknown): Promise<void> {
  const drift = unlessRefused(await server.ask('skillwright/drift', { uri }));
  if (!drift) return;
  const { root, path, expected, current } = drift;
  await changes.compare(path, expected, current, `From the source ↔ ${oneLine(path, 60)}`);
  const picked =
    CHOICES.find(({ choice }) => choice === given) ??
    (await vscode.window.showQuickPick(CHOICES, {
      title: plainLabel(`${path} differs from its source`),
      ignoreFocusOut: true,
    }));
  if (!picked) return;
  await vscode.workspace.textDocuments
    .find((document) => document.isDirty && document.uri.toString() === uri)
    ?.save();
  await changes[picked.choice === 'back' ? 'preview' : 'applyAtOnce'](root, {
    type: 'resolve',
    ref: uri,
    choice: picked.choice,
  });
}

const ALLOWS_SYNC_ON_SAVE = 'allowsSyncOnSave';

/** The workspace's settings may have come with a clone, so they turn it on only once the user has agreed. */
async function syncsOnSave(uri: vscode.Uri, state: vscode.Memento): Promise<boolean> {
  const settings = vscode.workspace.getConfiguration('skillwright.sync', uri);
  if (!vscode.workspace.isTrusted || !settings.get('onSave')) return false;
  if (settings.inspect('onSave')?.globalValue === true) return true;
  if (state.get(ALLOWS_SYNC_ON_SAVE) === undefined) {
    const question = "This workspace's settings ask to write the agents' copies whenever you save a source.";
    const choice = await inform(question, 'Allow', 'Never here');
    if (choice) await state.update(ALLOWS_SYNC_ON_SAVE, choice === 'Allow');
  }
  return state.get(ALLOWS_SYNC_ON_SAVE) === true;
}

/** Only an editor's save starts it, and sync writes without one, so it cannot loop. */
function syncOnSave(server: Server, overview: Overview, state: vscode.Memento): vscode.Disposable {
  let queue = Promise.resolve();
  return vscode.workspace.onDidSaveTextDocument(async ({ uri }) => {
    const project = overview.projects.find(
      ({ sync }) => sync && !sync.byCodi && uri.toString().startsWith(`${sync.source}/`),
    );
    if (!project || !(await syncsOnSave(uri, state))) return;
    queue = queue
      .then(async () => {
        const plan = unlessRefused(
          await server.ask('skillwright/plan', { root: project.root, action: { type: 'sync' } }),
        );
        const result = plan?.files.length
          ? await server.ask('skillwright/apply', { id: plan.id, isAcknowledged: false })
          : undefined;
        if (result && result.status !== 'done') void warn(result.message);
      })
      .catch(() => undefined);
  });
}

export function syncCommands(
  server: Server,
  overview: Overview,
  changes: Changes,
  state: vscode.Memento,
): vscode.Disposable[] {
  return [
    syncOnSave(server, overview, state),
    ...registerCommands({
      sync: inRoot(overview, (root) => {
        const sync = overview.projects.find((project) => project.root === root)?.sync;
        if (sync?.byCodi) return generateWithCodi(overview, root);
        return sync ? changes.preview(root, { type: 'sync' }) : setUp(server, changes, root);
      }),
      'sync.setUp': inRoot(overview, (root) => setUp(server, changes, root)),
      'sync.migrate': inRoot(overview, (root) => changes.preview(root, { type: 'migrateSync' })),
      'sync.clean': inRoot(overview, (root) => changes.preview(root, { type: 'clean' })),
      'sync.resolve': (clicked: Clicked, choice?: unknown) =>
        resolveDrift(server, changes, uriIn(clicked) ?? '', choice),
      'sync.openSource': openFile,
    }),
  ];
}
