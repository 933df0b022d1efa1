import type { Document } from '../../documents/document';
import { UserError } from '../../support/errors';
import { contentId } from '../../support/hash';
import { child } from '../../support/paths';
import { codiStateOf } from '../../sync/codi-records';
import type { Workspace } from '../../workspace/workspace';

/** Whether a file is just as Codi wrote it, so that a fault in it is not the user's. */
export function isAsGenerated(workspace: Workspace, path: string, { text }: Document): boolean {
  try {
    return workspace.inventory.codiProjects.some((scope) =>
      [...(codiStateOf(workspace, scope)?.byAdapter.values() ?? [])]
        .flat()
        .some((record) => child(scope, record.path) === path && record.hash === contentId(text)),
    );
  } catch (error) {
    // A state that cannot be used has its own finding.
    if (error instanceof UserError) return false;
    throw error;
  }
}
