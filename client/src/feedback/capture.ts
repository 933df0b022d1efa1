import * as vscode from 'vscode';
import type { Action } from '../../../server/src/protocol';
import type { Changes } from '../changes';
import { registerCommands } from '../commands';
import { count, inform, plainLabel } from '../messages';
import { chooseModelForMany } from '../model';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { inRoot, pickTarget, type Clicked } from '../targets';

const REMIND_AT = 5;

const CATEGORIES = [
  { label: 'A correction', category: 'user-correction', prompt: 'What should the agent do instead?' },
  { label: 'It did not start when it should', category: 'trigger-miss', prompt: 'What did you ask?' },
  { label: 'It started when it should not', category: 'trigger-false', prompt: 'What did you ask?' },
  {
    label: 'It is out of date',
    category: 'outdated-rule',
    prompt: 'For example: says Jest but we use Vitest',
  },
  { label: 'A step is missing', category: 'missing-step', prompt: 'Which step, as an instruction?' },
];

async function addFeedback(overview: Overview, changes: Changes, clicked: Clicked): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const isFromEditor = clicked === undefined || clicked instanceof vscode.Uri;
  const selection = (isFromEditor && editor?.document.getText(editor.selection)) || undefined;
  const target = await pickTarget(overview, clicked, 'Feedback on which skill or rule?');
  if (!target) return;
  const { name, kind, uri } = target.artifact;
  const title = `Feedback on ${plainLabel(name)}`;
  const picked = await vscode.window.showQuickPick(
    CATEGORIES.filter(({ category }) => kind === 'skill' || !category.startsWith('trigger-')),
    { title },
  );
  const text =
    picked && (await vscode.window.showInputBox({ title, prompt: picked.prompt, ignoreFocusOut: true }));
  if (text)
    await changes.applyAtOnce(target.root, {
      type: 'addFeedback',
      ref: uri,
      category: picked.category,
      text,
      selection,
    });
}

/** Once, and not again until the list has been emptied. */
function remind(overview: Overview, state: vscode.Memento): void {
  const open = overview.openFeedback;
  if (open === 0) void state.update('reminded', undefined);
  if (open < REMIND_AT || state.get('reminded')) return;
  void state.update('reminded', true);
  void inform(`${count(open, 'feedback item')} are waiting.`, 'Refine rules').then(
    (choice) => choice && vscode.commands.executeCommand('skillwright.refineRules'),
  );
}

function offerTools(changes: Changes, root: string): void {
  void inform(
    'Your agents can also propose edits for your review, through an MCP server.',
    'Register it',
  ).then((choice) => choice && changes.preview(root, { type: 'setUpCapture', withTools: true }));
}

export function captureCommands(
  context: vscode.ExtensionContext,
  server: Server,
  overview: Overview,
  changes: Changes,
): vscode.Disposable[] {
  const doing = (action: Action, how: 'preview' | 'applyAtOnce' = 'preview'): ReturnType<typeof inRoot> =>
    inRoot(overview, (root) => changes[how](root, action));
  return [
    overview.onDidChange(() => remind(overview, context.workspaceState)),
    ...registerCommands({
      addFeedback: (clicked: Clicked) => addFeedback(overview, changes, clicked),
      'capture.setUp': inRoot(overview, (root) =>
        changes.preview(root, { type: 'setUpCapture' }, () => offerTools(changes, root)),
      ),
      'capture.setUpTools': doing({ type: 'setUpCapture', withTools: true }),
      'capture.importWithModel': inRoot(overview, async (root) => {
        const model = await chooseModelForMany(server, 'transcripts');
        if (model) await changes.applyAtOnce(root, { type: 'importTranscripts', model });
      }),
      'capture.remove': doing({ type: 'removeCapture' }),
      'capture.import': doing({ type: 'importTranscripts' }, 'applyAtOnce'),
      'capture.installSkills': doing({ type: 'installReflectionSkills' }),
    }),
  ];
}
