import { TextDocumentSyncKind, createConnection } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { EDITING_CAPABILITIES, serveEditing } from './editing';
import { Projects } from './projects';
import { Publisher } from './publisher';
import { answerRequests } from './requests';
import { synchronise } from './synchronise';

const connection = createConnection();
const projects = new Projects();
const publisher = new Publisher(connection, projects);

connection.onInitialize((start) => {
  projects.editor.started(start);
  connection.onInitialized(synchronise(connection, projects, publisher, start));
  answerRequests(connection, projects, publisher);
  serveEditing(connection, projects, publisher);
  if (projects.editor.hasOurCommands && start.capabilities.workspace?.codeLens?.refreshSupport) {
    publisher.onRefresh = () =>
      void connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
  }
  return {
    serverInfo: { name: 'Skillwright', version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      ...EDITING_CAPABILITIES,
      ...(projects.editor.hasOurCommands && { codeLensProvider: {} }),
      workspace: {
        workspaceFolders: { supported: true, changeNotifications: true },
        fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] } },
      },
    },
  };
});
connection.listen();
