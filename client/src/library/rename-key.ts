import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

/** F2 on a name opens the preview of the whole rename, which the editor's own edit could not hold. */
export const previewRenames: Middleware = {
  async provideRenameEdits({ uri }, position, name) {
    const targets = await vscode.commands.executeCommand<(vscode.Location | vscode.LocationLink)[]>(
      'vscode.executeDefinitionProvider',
      uri,
      position,
    );
    const target = targets.map((one) => ('uri' in one ? one.uri : one.targetUri))[0];
    void vscode.commands.executeCommand('skillwright.rename', target ?? uri, name);
    return new vscode.WorkspaceEdit();
  },
};
