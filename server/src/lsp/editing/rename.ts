import {
  LSPErrorCodes,
  type Range as LspRange,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { rangeIn } from '../../checks/finding';
import type { Span } from '../../documents/text';
import { relinkForMoves } from '../../library/relink';
import { renameOperations } from '../../library/rename';
import { causeOf } from '../../support/errors';
import type { Artifact } from '../../workspace/artifact';
import { sourceOf } from '../../workspace/identity';
import type { Projects } from '../projects';
import { toWorkspaceEdit } from './code-actions';
import type { Cursor } from './index';
import { usageAt } from './navigation';

function namedAt({ page, offset }: Cursor): { artifact: Artifact; span: Span } | undefined {
  const usage = usageAt(page, offset);
  const artifact = usage?.by === 'name' ? page.workspace.inventory.byPath.get(usage.target) : undefined;
  return usage && artifact && { artifact: sourceOf(page.workspace, artifact), span: usage.span };
}

export function prepareRenameAt(cursor: Cursor): LspRange | undefined {
  const named = namedAt(cursor);
  return named && rangeIn(cursor.page.workspace, cursor.page.path, named.span);
}

/** For other editors. Our own extension shows the whole change set instead. */
export function renameAt(cursor: Cursor, name: string): WorkspaceEdit | ResponseError | undefined {
  const named = namedAt(cursor);
  try {
    return (
      named && toWorkspaceEdit(cursor.project, renameOperations(cursor.page.workspace, named.artifact, name))
    );
  } catch (error) {
    return new ResponseError(LSPErrorCodes.RequestFailed, causeOf(error));
  }
}

export function relinkOnRename(
  projects: Projects,
  files: readonly { oldUri: string; newUri: string }[],
): WorkspaceEdit {
  const documentChanges = projects.ofFolders.flatMap((project) => {
    const moves = files.flatMap(({ oldUri, newUri }) => {
      const [from, to] = [project.pathOf(oldUri), project.pathOf(newUri)];
      return from && to ? { from, to } : [];
    });
    return toWorkspaceEdit(project, relinkForMoves(project.workspace, moves)).documentChanges ?? [];
  });
  return { documentChanges };
}
