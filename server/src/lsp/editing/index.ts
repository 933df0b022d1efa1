import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  type Connection,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { StagedFiles } from '../../changes/staged-files';
import type { Page } from '../../checks/pages';
import { pageAt } from '../../library/usages';
import { baseName } from '../../support/paths';
import { quote } from '../../support/wording';
import type { Project } from '../project';
import type { Projects } from '../projects';
import type { Publisher } from '../publisher';
import { codeActionsAt, FIX_ALL, SAVE_AS_UTF8 } from './code-actions';
import { completionsAt } from './completion';
import { hoverAt } from './hover';
import { lensesIn, sourceLenses } from './lenses';
import { definitionAt, linksIn, referencesAt, symbolsIn } from './navigation';
import { prepareRenameAt, relinkOnRename, renameAt } from './rename';

export const EDITING_CAPABILITIES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract, FIX_ALL] },
  executeCommandProvider: { commands: [SAVE_AS_UTF8] },
  completionProvider: { triggerCharacters: ['/', '@', '$', '(', ' '] },
  hoverProvider: true,
  codeLensProvider: {},
  renameProvider: { prepareProvider: true },
  definitionProvider: true,
  referencesProvider: true,
  documentLinkProvider: {},
  workspaceSymbolProvider: true,
};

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

export function serveEditing(connection: Connection, projects: Projects, publisher: Publisher): void {
  const at =
    <T>(answer: (cursor: Cursor) => T) =>
    (params: Parameters<typeof cursorAt>[1]): T | undefined => {
      const cursor = cursorAt(projects, params);
      return cursor && answer(cursor);
    };
  connection.onCompletion(at(completionsAt));
  connection.onHover(at(hoverAt));
  connection.onDefinition(at(definitionAt));
  connection.onReferences(at(referencesAt));
  connection.onDocumentLinks(at(linksIn));
  connection.onCodeLens(async (params) => {
    await publisher.flush();
    const owner = projects.ownerOf(params.textDocument.uri);
    return [...(owner ? sourceLenses(owner.project, owner.path) : []), ...(at(lensesIn)(params) ?? [])];
  });
  connection.onPrepareRename(at(prepareRenameAt));
  connection.onRenameRequest((params) => {
    publisher.schedule();
    const tell = (message: string): void => connection.window.showInformationMessage(message);
    return at((cursor) => renameAt(cursor, params.newName, tell))(params);
  });
  connection.workspace.onWillRenameFiles(({ files }) => relinkOnRename(projects, files));
  connection.onWorkspaceSymbol(({ query }) =>
    projects.ofFolders.flatMap((project) => symbolsIn(project, query)),
  );
  connection.onCodeAction(async (params) => {
    // A fix holds offsets, so it must come from the text as it is now.
    await publisher.flush();
    const owner = projects.ownerOf(params.textDocument.uri);
    return owner && codeActionsAt(owner.project, owner.path, params);
  });
  connection.onExecuteCommand(({ command, arguments: [uri] = [] }) => {
    if (command !== SAVE_AS_UTF8)
      return new ResponseError(ErrorCodes.InvalidParams, `Skillwright has no command ${quote(command)}.`);
    const owner = projects.ownerOf(String(uri));
    if (!owner) return null;
    const staged = new StagedFiles(owner.project.disk);
    staged.carryOut({ type: 'save-as-utf8', path: owner.path });
    owner.project.apply({ title: `Save ${baseName(owner.path)} as UTF-8`, changes: staged.changes });
    publisher.schedule();
    return null;
  });
}
