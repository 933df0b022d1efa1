import * as vscode from 'vscode';
import { prepare, render } from './html';

/** A sidebar page that is there only while `contextKey` is set. */
export class Panel implements vscode.WebviewViewProvider {
  readonly registration: vscode.Disposable;
  #view?: vscode.WebviewView;
  #html = '';

  constructor(
    private readonly id: string,
    private readonly contextKey: string,
    private readonly media: vscode.Uri,
    private readonly onAction: (action: string, value: string) => void,
  ) {
    this.registration = vscode.window.registerWebviewViewProvider(id, this, {
      webviewOptions: { retainContextWhenHidden: true },
    });
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.#view = view;
    prepare(view.webview, this.media, this.onAction);
    view.onDidDispose(() => (this.#view = this.#view === view ? undefined : this.#view));
    this.update(this.#html);
  }

  update(html: string): void {
    this.#html = html;
    if (this.#view) render(this.#view.webview, this.media, html);
  }

  /** Undefined hides it. */
  async show(html: string | undefined): Promise<void> {
    this.update(html ?? '');
    await vscode.commands.executeCommand('setContext', this.contextKey, html !== undefined);
    if (html !== undefined && !this.#view?.visible) await vscode.commands.executeCommand(`${this.id}.focus`);
  }
}
