import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { parent } from '../support/paths';
import { landingIn } from '../workspace/all-files';
import type { Inventory } from '../workspace/inventory';
import { BLOCK_FILES, syncStateOf, type OutputRecord } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { codiStatuses } from './codi';
import type { Output } from './copies';
import { currentHash } from './hashes';
import { isModeBehind } from './modes';
import type { OutputStatus, SyncStatus } from './output-status';
import { expectedOutputs } from './outputs';
import { serverStatuses } from './servers/status';

export { currentBytes } from './hashes';
export type { OutputStatus, SyncStatus };

function statusOf(
  workspace: Workspace,
  hash: string | undefined,
  expected: Output | undefined,
  record: OutputRecord | undefined,
): SyncStatus {
  if (hash === undefined) return expected ? 'missing' : 'stale';
  const isKept = hash === record?.kept;
  const isOriginal = isKept && record.isOriginal === true;
  const isCurrent = isKept && record.hash === expected?.hash;
  if (expected && (hash === expected.hash || (isOriginal && isCurrent))) {
    const hasMode = !expected.isBehindLink && !BLOCK_FILES.includes(expected.path);
    return hasMode && isModeBehind(workspace, expected.path, expected.source) ? 'stale' : 'synced';
  }
  if (isCurrent) return 'synced';
  return (hash === record?.hash || isOriginal) && !expected?.isBehindLink ? 'stale' : 'drifted';
}

/** Every file that sync has written or would write. Throws if its state cannot be used. */
export function ownStatuses(
  workspace: Workspace,
  outputs = expectedOutputs(workspace).outputs,
): OutputStatus[] {
  const state = syncStateOf(workspace);
  if (state instanceof Error) throw state;
  return unique([...outputs.keys(), ...state.keys()])
    .sort()
    .flatMap((path) => {
      const expected = outputs.get(path);
      const record = state.get(path);
      const hash = currentHash(workspace, path);
      // Behind a link that was made since, the file is not the one that we wrote. It may be the source itself.
      const isOurs = hash !== undefined && landingIn(workspace, parent(path)) === parent(path);
      return !expected && !isOurs
        ? []
        : {
            path,
            status: statusOf(workspace, hash, expected, record),
            source: (expected ?? record)?.source,
            expected,
            record,
            hash,
          };
    });
}

const statuses = tracked<Inventory, OutputStatus[]>((workspace) => [
  ...ownStatuses(workspace),
  ...serverStatuses(workspace),
  ...codiStatuses(workspace),
]);

export const allStatuses = (workspace: Workspace): OutputStatus[] => statuses(workspace, workspace.inventory);

/** Empty if the state is damaged, which has its own finding. */
export function statusesOrNone(workspace: Workspace): OutputStatus[] {
  try {
    return allStatuses(workspace);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
