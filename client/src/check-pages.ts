import * as vscode from 'vscode';
import { registerCommands } from './commands';

/** Makes a finding's code open its page rendered. Other editors get a link to the file. */
export function linkToPage({ code }: vscode.Diagnostic): void {
  if (typeof code === 'object')
    code.target = vscode.Uri.from({
      scheme: 'command',
      path: 'skillwright.showCheck',
      query: JSON.stringify([code.value]),
    });
}

export const checkPageCommands = ({ extensionUri }: vscode.ExtensionContext): vscode.Disposable[] =>
  registerCommands({
    showCheck: (code?: string) => {
      const page = /^[a-z]+\/[a-z-]+$/.test(code ?? '') ? code : 'README';
      return vscode.commands.executeCommand(
        'markdown.showPreview',
        vscode.Uri.joinPath(extensionUri, 'docs', 'checks', `${page}.md`),
      );
    },
  });
