import * as vscode from 'vscode';
import { LanguageClient, TransportKind, type Middleware } from 'vscode-languageclient/node';
import type { Requests } from '../../server/src/protocol';

// By path: VS Code gives these files five different language ids, and some none.
const PATTERNS = [
  '**/*.{md,mdc,mdx}',
  '**/.{cursor,windsurf,cline}rules',
  '**/{skills,.clinerules,.gemini,.codi,.skillwright}/**',
];

export class Server extends LanguageClient {
  constructor(context: vscode.ExtensionContext, middleware: Middleware = {}) {
    const module = vscode.Uri.joinPath(context.extensionUri, 'dist', 'server.js').fsPath;
    super(
      'skillwright',
      'Skillwright',
      { module, transport: TransportKind.ipc },
      { documentSelector: PATTERNS.map((pattern) => ({ scheme: 'file', pattern })), middleware },
    );
  }

  ask<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.sendRequest(method, params, token) : this.sendRequest(method, params);
  }
}
