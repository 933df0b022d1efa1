import type { Position, TextDocumentIdentifier } from 'vscode-languageserver/node';
import type { Page } from '../../checks/pages';
import { pageAt } from '../../library/usages';
import type { Project } from '../project';
import type { Projects } from '../projects';

/** A place in a file that an agent reads. */
export interface Cursor {
  project: Project;
  page: Page;
  offset: number;
}

export function cursorAt(
  projects: Projects,
  { textDocument, position }: { textDocument: TextDocumentIdentifier; position?: Position },
): Cursor | undefined {
  const owner = projects.ownerOf(textDocument.uri);
  const page = owner && pageAt(owner.project.workspace, owner.path);
  return (
    owner && page && { project: owner.project, page, offset: position ? page.document.offsetAt(position) : 0 }
  );
}
