import { UserError } from '../../support/errors';
import { child } from '../../support/paths';
import { isAsRecorded } from '../../sync/codi-hashes';
import { codiStateOf } from '../../sync/codi-records';
import type { Workspace } from '../../workspace/workspace';

/** Whether a file is just as Codi wrote it, so that a fault in it is not the user's. */
export function isAsGenerated(workspace: Workspace, path: string): boolean {
  try {
    return workspace.inventory.codiProjects.some((scope) =>
      [...(codiStateOf(workspace, scope)?.byAdapter.values() ?? [])]
        .flat()
        .some((record) => child(scope, record.path) === path && isAsRecorded(workspace, path, record.hash)),
    );
  } catch (error) {
    // A state that cannot be used has its own finding.
    if (error instanceof UserError) return false;
    throw error;
  }
}
