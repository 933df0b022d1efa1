import * as vscode from 'vscode';
import { stepHtml, type Step } from './page';

export const PANEL = 'skillwright.review';

/** The sidebar page that explains the step under review. */
export class Panel implements vscode.WebviewViewProvider {
  /** The items that the reviewer has ticked as settled. */
  ticked: string[] = [];
  #view?: vscode.WebviewView;
  #step?: Step;

  constructor(
    private readonly media: vscode.Uri,
    private readonly onAction: (action: string, value: string) => void,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    this.#view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [this.media] };
    view.webview.onDidReceiveMessage(({ action, value }: { action: unknown; value: unknown }) => {
      if (action === 'tick') this.ticked = String(value).split(' ');
      else this.onAction(String(action), String(value));
    });
    view.onDidDispose(() => (this.#view = this.#view === view ? undefined : this.#view));
    this.#render();
  }

  async show(step: Step | undefined): Promise<void> {
    this.#step = step;
    this.ticked = [];
    this.#render();
    await vscode.commands.executeCommand('setContext', 'skillwright.isReviewing', step !== undefined);
    if (step && !this.#view?.visible) await vscode.commands.executeCommand(`${PANEL}.focus`);
  }

  #render(): void {
    if (!this.#view) return;
    const { webview } = this.#view;
    const asset = (name: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.media, name)).toString();
    webview.html = `<!doctype html>
      <html lang="en">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
      <link rel="stylesheet" href="${asset('review.css')}">
      <body>${this.#step ? stepHtml(this.#step) : ''}<script src="${asset('review.js')}"></script></body>
      </html>`;
  }
}
