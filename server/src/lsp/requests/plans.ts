import { URI } from 'vscode-uri';
import { planOf, type Edge } from '../../actions/table';
import { assertSoundConfig } from '../../changes/guards';
import type { Plan } from '../../changes/plan';
import { assertNotInterrupted } from '../../changes/transaction';
import { rememberEditorNode } from '../../feedback/capture/editor-node';
import type { UpdatePlan } from '../../library/adopt/update';
import { writeOutside } from '../../library/export';
import type { Action } from '../../protocol';
import { isOutside } from '../../support/paths';
import { previewOf, unpacked } from '../preview';
import type { Project } from '../project';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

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
        const plan: Plan & Partial<UpdatePlan> = await planOf({ ...edgeOf(context, project), model }, action);
        pending.set(++lastId, { root, plan, action });
        pending.delete(lastId - MOST_PENDING);
        return {
          id: lastId,
          title: plan.title,
          notes: plan.notes,
          acknowledgement: plan.acknowledgement,
          alternative: plan.alternative && project.uriOf(plan.alternative),
          files: previewOf(project, action.type === 'export' ? unpacked(plan.changes) : plan.changes),
          conflicts: plan.conflicts ?? [],
          risks: (plan.signs ?? []).filter(({ risk }) => risk === 'high'),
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
