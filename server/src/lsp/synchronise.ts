import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  type Connection,
  type Disposable,
  type InitializeParams,
} from 'vscode-languageserver/node';
import { baseName, parent } from '../support/paths';
import { canonical } from './editor';
import { WATCHED_IN_HOME } from './project';
import type { Projects } from './projects';
import type { Publisher } from './publisher';

/** Keeps the projects in step with the editor's folders, buffers and file events. */
export function synchronise(
  connection: Connection,
  projects: Projects,
  publisher: Publisher,
  start: InitializeParams,
): () => void {
  const documents = new TextDocuments(TextDocument);
  const { didChangeWatchedFiles: watching, workspaceFolders: hasFolders } =
    start.capabilities.workspace ?? {};
  let folders = start.workspaceFolders?.map(({ uri }) => uri) ?? (start.rootUri ? [start.rootUri] : []);
  let watchers: Promise<Disposable | undefined> | undefined;

  function watch(): void {
    if (!watching?.dynamicRegistration) return;
    // A repository's root may lie above the folder that is open.
    const above = projects.ofFolders.filter(
      ({ options }) => watching.relativePatternSupport && !options.focus.includes(''),
    );
    const [first] = watching.relativePatternSupport ? projects.ofFolders : [];
    const own = WATCHED_IN_HOME.flatMap((path) => {
      if (!first?.workspace.tree.exists(parent(path))) return [];
      return first.workspace.tree.isFolder(path)
        ? { baseUri: first.uriOf(path), pattern: '**/*' }
        : { baseUri: first.uriOf(parent(path)), pattern: baseName(path) };
    });
    const globs = ['**/*', ...above.map(({ uri }) => ({ baseUri: uri, pattern: '**/*' })), ...own];
    void watchers?.then((registration) => registration?.dispose());
    watchers = connection.client
      .register(DidChangeWatchedFilesNotification.type, {
        watchers: globs.map((globPattern) => ({ globPattern })),
      })
      .catch(() => undefined);
  }

  documents.onDidOpen(({ document }) => {
    projects.editor.holds(document);
    projects.opened(document.uri, document.getText());
    publisher.preview(document.uri);
  });
  documents.onDidChangeContent(({ document }) => {
    projects.editor.holds(document);
    for (const { project, path } of projects.holding(document.uri)) project.edited(path, document.getText());
    publisher.schedule();
  });
  documents.onDidSave(({ document }) => {
    for (const { project, path } of projects.holding(document.uri)) {
      project.buffers.markSaved(path);
      if (watching?.dynamicRegistration) project.changedOnDisk([path]);
      else project.rereadEverything();
    }
    publisher.schedule();
  });
  documents.onDidClose(({ document }) => {
    projects.closed(document.uri);
    publisher.schedule();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const project of projects.all) {
      const paths = changes.flatMap(({ uri }) => project.watchedPathOf(uri) ?? []);
      for (const path of paths) project.buffers.markSaved(path);
      project.changedOnDisk(paths);
    }
    if (projects.all.some(({ needsCheck }) => needsCheck)) publisher.schedule();
  });
  documents.listen(connection);
  projects.setFolders(folders);

  return function onInitialized() {
    watch();
    publisher.schedule();
    if (!hasFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      folders = [
        ...folders.filter((uri) => !removed.some((folder) => canonical(folder.uri) === canonical(uri))),
        ...added.map(({ uri }) => uri),
      ];
      projects.setFolders(folders);
      for (const document of documents.all()) projects.opened(document.uri, document.getText());
      watch();
      publisher.schedule();
    });
  };
}
