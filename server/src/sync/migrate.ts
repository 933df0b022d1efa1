import { plan, workspaceAfter, type Plan } from '../changes/plan';
import { list } from '../support/wording';
import { serverRecordsOf, syncStateOf } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { layoutOf } from './outputs';
import { putLayout, stageSync, withSyncSettings } from './plan';
import { ownStatuses } from './status';

/** Moves a project from a copy for each host to the fewest copies. What is the user's stays, and stays in sync. */
export function planMigration(base: Workspace): Plan {
  return plan(base, 'Migrate to shared copies', (staged) => {
    const before = withSyncSettings(base, staged, {});
    const state = syncStateOf(before);
    if (state instanceof Error) throw state;
    if (layoutOf(before) === 'shared') return ['The agents already share copies.'];
    putLayout(staged, state, 'shared', serverRecordsOf(before));
    const workspace = workspaceAfter(base, staged.changes);
    const stillWritten = new Set(
      ownStatuses(workspace).flatMap(({ path, expected }) => (expected ? path : [])),
    );
    const users = ownStatuses(before).filter(
      ({ path, hash, record }) =>
        hash && stillWritten.has(path) && (record?.isFound || hash !== record?.hash),
    );
    // A copy that has another form now must not make the user settle it again.
    const settled = users
      .filter(({ status, record }) => status === 'synced' && record?.kept)
      .map(({ path, record }) => [path, record?.isOriginal ? 'original' : 'keep'] as const);
    const { notes } = stageSync(workspace, staged, new Map(settled));
    const paths = users.map(({ path }) => path);
    const kept = `These copies stay, because they were there before sync or have your edits: ${list(paths, 'and', 5)}. Delete one, and sync writes it again only if an agent needs it.`;
    return [...(paths.length ? [kept] : []), ...notes];
  });
}
