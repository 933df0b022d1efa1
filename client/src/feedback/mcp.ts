import * as vscode from 'vscode';

/** VS Code has had this API since 1.101, which is newer than the oldest editor that we support. */
interface McpApi {
  McpStdioServerDefinition?: new (
    label: string,
    command: string,
    args: string[],
    env: Record<string, string>,
  ) => object;
  lm?: {
    registerMcpServerDefinitionProvider?(
      id: string,
      provider: {
        onDidChangeMcpServerDefinitions: vscode.Event<unknown>;
        provideMcpServerDefinitions(): object[];
      },
    ): vscode.Disposable;
  };
}

const { McpStdioServerDefinition: Definition, lm } = vscode as McpApi;

/** One server for each folder, run by the editor's own Node. */
export function mcpServers({ extensionUri }: vscode.ExtensionContext): object[] {
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  const script = vscode.Uri.joinPath(extensionUri, 'dist', 'mcp.js').fsPath;
  return folders.flatMap(({ name, uri }) => {
    const label = folders.length > 1 ? `Skillwright (${name})` : 'Skillwright';
    const server =
      Definition && new Definition(label, process.execPath, [script], { ELECTRON_RUN_AS_NODE: '1' });
    return server ? Object.assign(server, { cwd: uri }) : [];
  });
}

export const offerMcpServers = (context: vscode.ExtensionContext): vscode.Disposable[] =>
  [
    lm?.registerMcpServerDefinitionProvider?.('skillwright', {
      onDidChangeMcpServerDefinitions: vscode.workspace.onDidChangeWorkspaceFolders,
      provideMcpServerDefinitions: () => mcpServers(context),
    }) ?? [],
  ].flat();
