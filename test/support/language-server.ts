import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createMessageConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { CLI } from './disk';

export async function eventually(check) {
  for (let tries = 400; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(50);
    }
  }
}

const CAPABLE = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] } },
  textDocument: { hover: { contentFormat: ['markdown'] } },
};

/** Starts `skillwright lsp --stdio` on a project, as an editor would. */
export async function startServer(
  context,
  project,
  {
    folders = [''],
    capabilities = CAPABLE,
    initializationOptions = { extension: true },
    answer = () => null,
    spell = (uri) => uri,
  } = {},
) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env: project.env });
  const connection = createMessageConnection(child.stdout, child.stdin);
  context.after(() => {
    connection.dispose();
    child.kill();
  });
  const uri = (path) => spell(URI.file(project.at(path)).toString());
  const published = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) =>
    published.set(params.uri, params.diagnostics),
  );
  connection.onRequest(answer);
  connection.listen();
  const workspaceFolders = folders.map((folder) => ({ uri: uri(folder), name: folder }));
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders,
    capabilities,
    initializationOptions,
  });
  const notify = (method, params) => connection.sendNotification(method, params);
  await notify('initialized', {});
  let version = 1;

  const server = {
    uri,
    notify,
    ask: (method, params = {}) => connection.sendRequest(method, params),
    published,
    open: (path, text = project.read(path)) =>
      notify('textDocument/didOpen', {
        textDocument: { uri: uri(path), languageId: 'skill', version, text },
      }),
    type: (path, text) =>
      notify('textDocument/didChange', {
        textDocument: { uri: uri(path), version: ++version },
        contentChanges: [{ text }],
      }),
    close: (path) => notify('textDocument/didClose', { textDocument: { uri: uri(path) } }),
    changed: (...paths) =>
      notify('workspace/didChangeWatchedFiles', {
        changes: paths.map((path) => ({ uri: uri(path), type: 2 })),
      }),
    /** The overview is answered only once every finding is sent. */
    async diagnostics(path) {
      await server.ask('skillwright/overview');
      return published.get(uri(path)) ?? [];
    },
    codes: async (path) => (await server.diagnostics(path)).map(({ code }) => code),
  };
  return server;
}
