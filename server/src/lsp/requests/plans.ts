import { isBinary, type Content } from '../../changes/change-set';
import type { Plan } from '../../changes/plan';
import { decode } from '../../documents/encoding';
import { planFeedback } from '../../feedback/capture/add';
import { planImport } from '../../feedback/capture/import';
import { planReflectionSkills } from '../../feedback/capture/reflection-skills';
import { planCapture, planCaptureRemoval } from '../../feedback/capture/set-up';
import { findTarget } from '../../feedback/target';
import { planStarterTests } from '../../library/starter-tests';
import { planRestore } from '../../library/versions';
import type { Action } from '../../protocol';
import { count } from '../../support/wording';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { Project } from '../project';
import { Context, orRefused, type Handlers } from './context';

const MOST_PREVIEW_BYTES = 512 * 1024;

function planOf(context: Context, project: Project, action: Action): Plan | Promise<Plan> {
  const { workspace, disk } = project;
  const at = (uri: string): Artifact => context.artifactAt(uri).artifact;
  switch (action.type) {
    case 'addFeedback': {
      const artifact = action.uri === undefined ? undefined : at(action.uri);
      const [name, { category }] = [artifact && nameOf(workspace, artifact), action];
      const isKnownByName =
        name !== undefined && findTarget(workspace, { artifact: name, category, scope: '' }) === artifact;
      return planFeedback(workspace, { ...action, artifact: isKnownByName ? name : artifact?.path });
    }
    case 'setUpCapture':
      return planCapture(workspace, { runtime: process.execPath });
    case 'removeCapture':
      return planCaptureRemoval(workspace);
    case 'importTranscripts':
      return planImport(workspace, disk);
    case 'installReflectionSkills':
      return planReflectionSkills(workspace);
    case 'restore':
      return planRestore(workspace, at(action.uri).path, action.version);
    case 'addTests':
      return planStarterTests(workspace, at(action.uri));
  }
}

function previewOf(content: Content): string | undefined {
  return (
    content &&
    (isBinary(content) || content.length > MOST_PREVIEW_BYTES
      ? `(${count(content.length, 'byte')}, not shown)`
      : decode(content).text)
  );
}

/** A plan is kept here between its preview and its approval, so that only what was shown is written. */
export function planRequests(context: Context): Handlers<'skillwright/plan' | 'skillwright/apply'> {
  const MOST_PENDING = 5;
  const pending = new Map<number, { root: string; plan: Plan }>();
  let lastId = 0;
  return {
    'skillwright/plan': ({ root, action }) =>
      orRefused(async () => {
        const project = context.projects.byRoot(root);
        // File events can lag, and a plan must be made on the files as they are now.
        project.rereadEverything();
        context.publisher.schedule();
        const plan = await planOf(context, project, action);
        pending.set(++lastId, { root, plan });
        pending.delete(lastId - MOST_PENDING);
        const files = plan.changes.map(({ path, before, after }) => ({
          path,
          uri: project.uriOf(path),
          before: previewOf(before),
          after: previewOf(after),
        }));
        return {
          id: lastId,
          title: plan.title,
          notes: plan.notes,
          acknowledgement: plan.acknowledgement,
          files,
        };
      }),
    'skillwright/apply': ({ id, isAcknowledged }) => {
      const { root, plan } = pending.get(id) ?? {};
      if (!root || !plan)
        return { status: 'stale', message: 'That preview is out of date, so nothing was written.' };
      if (plan.acknowledgement && !isAcknowledged)
        return { status: 'unconfirmed', message: plan.acknowledgement, paths: [] };
      return context.applying(root, () => plan);
    },
  };
}
