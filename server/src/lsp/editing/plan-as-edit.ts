import { diffLines } from 'diff';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import type { FileChange } from '../../changes/change-set';
import { inOrder } from '../../changes/steps';
import { Document } from '../../documents/document';
import { decode } from '../../documents/encoding';
import { UserError } from '../../support/errors';
import type { Project } from '../project';

type DocumentChange = NonNullable<WorkspaceEdit['documentChanges']>[number];

/** Only the lines that differ, so that the editor keeps its cursors and marks. */
function editsBetween(before: Document, after: string): TextEdit[] {
  const edits: { start: number; end: number; newText: string }[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before.text, after)) {
    if ((added || removed) && edits.at(-1)?.end !== offset)
      edits.push({ start: offset, end: offset, newText: '' });
    if (!added) offset += value.length;
    const last = edits.at(-1);
    if (last && added) last.newText += value;
    if (last && removed) last.end = offset;
  }
  return edits.map(({ start, end, newText }) => ({
    range: { start: before.positionAt(start), end: before.positionAt(end) },
    newText,
  }));
}

function documentChangesFor(
  project: Project,
  { path, kind, to, before, after }: FileChange,
): DocumentChange[] {
  const uri = project.uriOf(path);
  if (kind === 'link')
    throw new UserError(
      `The link ${path} must follow, which an editor cannot do. Run "skillwright rename" instead.`,
    );
  if (kind === 'folder') return [];
  if (to !== undefined) return [{ kind: 'rename', oldUri: uri, newUri: project.uriOf(to) }];
  if (!after) return [{ kind: 'delete', uri }];
  const edits = editsBetween(new Document(decode(before ?? new Uint8Array())), decode(after).text);
  const edit = { textDocument: { uri, version: null }, edits };
  return before ? [edit] : [{ kind: 'create', uri }, edit];
}

/** A change set for an editor to carry out by itself. */
export const planAsEdit = (project: Project, changes: readonly FileChange[]): WorkspaceEdit => ({
  documentChanges: inOrder(changes).flatMap((change) => documentChangesFor(project, change)),
});
