import * as vscode from 'vscode';
import { CloseAction, LanguageClient, TransportKind, type Middleware } from 'vscode-languageclient/node';
import type { Requests } from '../../server/src/protocol';
import hosts from './generated/hosts.json';
import { warn } from './messages';

export class Server extends LanguageClient {
  constructor(context: vscode.ExtensionContext, middleware: Middleware = {}) {
    const module = vscode.Uri.joinPath(context.extensionUri, 'dist', 'server.js').fsPath;
    const outputChannel = vscode.window.createOutputChannel('Skillwright');
    super(
      'skillwright',
      'Skillwright',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: hosts.documentPatterns.map((pattern) => ({ scheme: 'file', pattern })),
        initializationOptions: () => ({ trusted: vscode.workspace.isTrusted, extension: true }),
        outputChannel,
        middleware,
      },
    );
    const usual = this.createDefaultErrorHandler();
    this.clientOptions.errorHandler = {
      error: (...details) => usual.error(...details),
      closed: async () => {
        const { action } = await usual.closed();
        void this.#reportStop(action === CloseAction.Restart);
        return { action, handled: true };
      },
    };
    context.subscriptions.push(
      outputChannel,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
    );
  }

  async #reportStop(isRestarting: boolean): Promise<void> {
    const choice = isRestarting
      ? await warn("Skillwright's server stopped, and is starting again.", 'Show output')
      : await warn(
          "Skillwright's server keeps stopping, so nothing is being checked.",
          'Restart',
          'Show output',
        );
    if (choice === 'Restart') await this.start();
    else if (choice) this.outputChannel.show();
  }

  ask<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.sendRequest(method, params, token) : this.sendRequest(method, params);
  }
}
