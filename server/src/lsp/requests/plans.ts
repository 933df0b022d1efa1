import { URI } from 'vscode-uri';
import { planOf, type Edge } from '../../actions/table';
import { isBinary, verbOf, type Content, type FileChange } from '../../changes/change-set';
import { assertSoundConfig } from '../../changes/guards';
import type { Plan } from '../../changes/plan';
import { assertNotInterrupted } from '../../changes/transaction';
import { decode } from '../../documents/encoding';
import { rememberEditorNode } from '../../feedback/capture/editor-node';
import { writeOutside } from '../../library/export';
import type { Action, PlanView } from '../../protocol';
import { child, isOutside } from '../../support/paths';
import { count } from '../../support/wording';
import { SKILL_FILE } from '../../workspace/artifact';
import type { Project } from '../project';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

const MOST_PREVIEW_BYTES = 512 * 1024;

function previewOf(content: Content): string | undefined {
  return (
    content &&
    (isBinary(content) || content.length > MOST_PREVIEW_BYTES
      ? `(${count(content.length, 'byte')}, not shown)`
      : decode(content).text)
  );
}

function viewsOf(project: Project, change: FileChange): PlanView['files'] {
  const { path, kind, to, before, after } = change;
  const view = { path, uri: project.uriOf(path), verb: verbOf(change), to };
  // The folder of a new skill shows through its files.
  if (kind === 'folder') return [];
  if (kind !== 'move') return [{ ...view, before: previewOf(before), after: previewOf(after) }];
  const main = to === undefined ? project.workspace.document(child(path, SKILL_FILE)) : undefined;
  const shown = { ...view, path: child(path, SKILL_FILE), uri: project.uriOf(child(path, SKILL_FILE)) };
  return main ? [view, { ...shown, before: main.text }] : [view];
}

const edgeOf = (context: Context, { workspace, disk }: Project): Edge => ({
  workspace,
  disk,
  folder: disk.root,
  artifactAt: (uri) => context.artifactAt(uri).artifact,
  pathOf: (uri) => disk.relative(URI.parse(uri).fsPath),
});

/** A plan is kept here between its preview and its approval, so that only what was shown is written. */
export function planRequests(context: Context): Handlers<'skillwright/plan' | 'skillwright/apply'> {
  const MOST_PENDING = 5;
  const pending = new Map<number, { root: string; plan: Plan; action: Action }>();
  let lastId = 0;
  return {
    'skillwright/plan': ({ root, action }, token) =>
      orRefused(async () => {
        const project = context.projects.byRoot(root);
        // File events can lag, and a plan must be made on the files as they are now.
        project.rereadEverything();
        context.publisher.schedule();
        assertSoundConfig(project.workspace.configProblems);
        context.offerRecovery();
        assertNotInterrupted(project.disk);
        const model = 'model' in action && action.model ? context.model(action.model, token) : undefined;
        const plan: Plan = await planOf({ ...edgeOf(context, project), model }, action);
        pending.set(++lastId, { root, plan, action });
        pending.delete(lastId - MOST_PENDING);
        const files = plan.changes.flatMap((change) => viewsOf(project, change));
        return {
          id: lastId,
          title: plan.title,
          notes: plan.notes,
          acknowledgement: plan.acknowledgement,
          alternative: plan.alternative && project.uriOf(plan.alternative),
          files,
          doubts: (plan.doubts ?? []).map((doubt) => ({ ...doubt, uri: project.uriOf(doubt.path) })),
        };
      }),
    'skillwright/apply': ({ id, isAcknowledged }) => {
      const { root, plan, action } = pending.get(id) ?? {};
      if (!root || !plan)
        return { status: 'stale', message: 'That preview is out of date, so nothing was written.' };
      if (plan.acknowledgement && !isAcknowledged)
        return { status: 'unconfirmed', message: plan.acknowledgement, paths: [] };
      if (action?.type === 'setUpCapture') rememberEditorNode(process.execPath);
      const isOutsideExport = action?.type === 'export' && plan.changes.every(({ path }) => isOutside(path));
      if (!isOutsideExport) return context.applying(root, () => plan);
      const result = context.writing(() => {
        writeOutside(context.projects.byRoot(root).disk, plan);
        return plan;
      });
      return result.status === 'done' ? { ...result, isFinal: true } : result;
    },
  };
}
