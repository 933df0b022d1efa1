import {
  LSPErrorCodes,
  type Range as LspRange,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { pathAfter } from '../../changes/change-set';
import { assertSoundConfig } from '../../changes/guards';
import { workspaceAfter } from '../../changes/plan';
import { assertNotInterrupted } from '../../changes/transaction';
import { rangeIn } from '../../checks/finding';
import type { Span } from '../../documents/text';
import { planRenameWithFeedback } from '../../feedback/renames';
import { relinkForMoves } from '../../library/relink';
import { unique } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { list } from '../../support/wording';
import { bytesOf } from '../../workspace/all-files';
import type { Artifact } from '../../workspace/artifact';
import { sourceOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { toWorkspaceEdit } from './code-actions';
import type { Cursor } from './cursor';
import { usageAt } from './navigation';
import { planAsEdit } from './plan-as-edit';

function namedAt({ page, offset }: Cursor): { artifact: Artifact; span: Span } | undefined {
  const usage = usageAt(page, offset);
  const artifact = usage?.by === 'name' ? page.workspace.inventory.byPath.get(usage.target) : undefined;
  return usage && artifact && { artifact: sourceOf(page.workspace, artifact), span: usage.span };
}

export function prepareRenameAt(cursor: Cursor): LspRange | undefined {
  const named = namedAt(cursor);
  return named && rangeIn(cursor.page.workspace, cursor.page.path, named.span);
}

/** The workspace with its unsaved edits taken as saved, since the editor applies the result to its buffers. */
function asShown({ workspace, buffers }: Project): Workspace {
  const unsaved = buffers.openAt('').filter((path) => buffers.hasUnsavedEdits(path));
  return workspaceAfter(
    workspace,
    unsaved.map((path) => ({ path, after: bytesOf(workspace, path) })),
  );
}

/** For other editors: the same rename as the command's. Our own extension shows the change set instead. */
export function renameAt(
  cursor: Cursor,
  name: string,
  tell: (message: string) => void,
): WorkspaceEdit | ResponseError | undefined {
  const { project } = cursor;
  const path = namedAt(cursor)?.artifact.path;
  try {
    // File events can lag, and a plan must be made on the files as they are now.
    project.rereadEverything();
    const workspace = asShown(project);
    const artifact = workspace.inventory.byPath.get(path ?? '');
    if (!artifact) return undefined;
    assertSoundConfig(workspace.configProblems);
    assertNotInterrupted(project.disk);
    const { changes, notes, doubts = [] } = planRenameWithFeedback(workspace, artifact, name);
    const edit = project.editor.fitted(planAsEdit(project, changes));
    if (!edit) throw new UserError('This editor cannot move files. Run "skillwright rename" instead.');
    const places = unique(doubts.map((doubt) => `${pathAfter(changes, doubt.path)}:${doubt.line + 1}`));
    const left = places.length
      ? [`These lines may refer to it too, and were not changed: ${list(places)}.`]
      : [];
    if (notes.length + left.length) tell([...notes, ...left].join(' '));
    return edit;
  } catch (error) {
    return new ResponseError(LSPErrorCodes.RequestFailed, causeOf(error));
  }
}

export function relinkOnRename(
  projects: Projects,
  files: readonly { oldUri: string; newUri: string }[],
): WorkspaceEdit | null {
  const documentChanges = projects.ofFolders.flatMap((project) => {
    const moves = files.flatMap(({ oldUri, newUri }) => {
      const from = project.pathOf(oldUri);
      const to = project.pathOf(newUri);
      return from && to ? { from, to } : [];
    });
    return toWorkspaceEdit(project, relinkForMoves(project.workspace, moves)).documentChanges ?? [];
  });
  return projects.editor.fitted({ documentChanges }) ?? null;
}
