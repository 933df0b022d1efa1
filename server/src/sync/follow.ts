import { pathAfter } from '../changes/change-set';
import { workspaceAfter } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { list } from '../support/wording';
import { serverRecordsOf, syncStateOf } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { isCodiProject } from './codi';
import { layoutOf } from './outputs';
import { putState, stageSync } from './plan';
import { syncSettingsOf } from './sources';
import { ownStatuses } from './status';

/**
 * After a rename or a deletion is staged, brings along the copies that were in step before it. Otherwise settings and
 * links that name a copy would lead nowhere until the next sync. Returns notes.
 */
export function keepCopiesInStep(before: Workspace, staged: StagedFiles): string[] {
  if (isCodiProject(before)) return ['Run "codi generate" to update the copies.'];
  const state = syncStateOf(before);
  if (!syncSettingsOf(before) || state instanceof Error) return [];
  const { changes } = staged;
  const moved = (path: string): string => pathAfter(changes, path);
  // The source may be named through a link, which stays as it is.
  const movedSource = (source: string): string => {
    const real = before.tree.realPath(source);
    const [steps, fresh] = [real, moved(real)].map((path) => path.split('/').reverse());
    const own = source.split('/').reverse();
    return own
      .map((step, at) => (step === steps?.[at] ? fresh?.[at] : step))
      .reverse()
      .join('/');
  };
  const wasInStep = new Set(
    ownStatuses(before).flatMap(({ path, status, record }) =>
      status === 'synced' && record ? moved(path) : [],
    ),
  );
  putState(
    staged,
    new Map(
      [...state].map(([path, record]) => [moved(path), { ...record, source: movedSource(record.source) }]),
    ),
    layoutOf(before),
    serverRecordsOf(before),
  );
  stageSync(workspaceAfter(before, staged.changes), staged, new Map(), ({ path }) => wasInStep.has(path));
  const behind = ownStatuses(workspaceAfter(before, staged.changes)).filter(
    ({ status }) => status !== 'synced',
  );
  const paths = behind.map(({ path }) => path);
  return paths.length
    ? [`Out of sync with the source: ${list(paths, 'and', 5)}. Run sync to update them.`]
    : [];
}
