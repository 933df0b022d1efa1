import * as vscode from 'vscode';
import { LanguageClient, TransportKind, type Middleware } from 'vscode-languageclient/node';
import type { Requests } from '../../server/src/protocol';
import hosts from './generated/hosts.json';

export class Server extends LanguageClient {
  constructor(context: vscode.ExtensionContext, middleware: Middleware = {}) {
    const module = vscode.Uri.joinPath(context.extensionUri, 'dist', 'server.js').fsPath;
    super(
      'skillwright',
      'Skillwright',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: hosts.documentPatterns.map((pattern) => ({ scheme: 'file', pattern })),
        initializationOptions: () => ({ trusted: vscode.workspace.isTrusted }),
        middleware,
      },
    );
    context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()));
  }

  ask<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.sendRequest(method, params, token) : this.sendRequest(method, params);
  }
}
