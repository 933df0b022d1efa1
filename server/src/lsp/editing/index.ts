import {
  CodeActionKind,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { StagedFiles } from '../../changes/staged-files';
import { baseName } from '../../support/paths';
import { quote } from '../../support/wording';
import { unlessCancelled } from '../cancellation';
import type { Projects } from '../projects';
import type { Publisher } from '../publisher';
import { codeActionsAt, FIX_ALL, SAVE_AS_UTF8 } from './code-actions';
import { completionsAt } from './completion';
import { cursorAt, type Cursor } from './cursor';
import { hoverAt } from './hover';
import { lensesIn, sourceLenses } from './lenses';
import { definitionAt, linksIn, referencesAt, symbolsIn } from './navigation';
import { prepareRenameAt, relinkOnRename, renameAt } from './rename';

export const EDITING_CAPABILITIES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract, FIX_ALL] },
  executeCommandProvider: { commands: [SAVE_AS_UTF8] },
  completionProvider: { triggerCharacters: ['/', '@', '$', '(', ' '] },
  hoverProvider: true,
  renameProvider: { prepareProvider: true },
  definitionProvider: true,
  referencesProvider: true,
  documentLinkProvider: {},
  workspaceSymbolProvider: true,
};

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
  connection.onReferences((params) =>
    at((cursor) => referencesAt(cursor, params.context?.includeDeclaration))(params),
  );
  connection.onDocumentLinks(at(linksIn));
  connection.onCodeLens(async (params, token) => {
    if (!projects.editor.hasOurCommands) return [];
    await unlessCancelled(token, publisher.flush());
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
  connection.onCodeAction(async (params, token) => {
    const version = projects.editor.versionOf(params.textDocument.uri);
    // A fix holds offsets, so it must come from the text as it is now.
    await unlessCancelled(token, publisher.flush());
    if (version !== projects.editor.versionOf(params.textDocument.uri))
      return new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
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
