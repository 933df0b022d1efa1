import * as vscode from 'vscode';
import { oneLine } from '../messages';

/** All text from files passes through here. */
export const escaped = (text: string, most = 1000): string =>
  oneLine(text, most).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const button = (action: string, label: string, style = 'secondary', value = ''): string =>
  `<button class="${style}" data-action="${action}" data-value="${escaped(value)}">${escaped(label)}</button>`;

export const link = (action: string, label: string, value: string | number = ''): string =>
  `<a href="#" data-action="${action}" data-value="${escaped(String(value))}">${escaped(label)}</a>`;

export const paragraph = (text: string | undefined, style = ''): string =>
  text ? `<p class="${style}">${escaped(text)}</p>` : '';

/** Lets the page run our script, and hear of clicks on what has an action. */
export function prepare(
  webview: vscode.Webview,
  media: vscode.Uri,
  onAction: (action: string, value: string) => void,
): void {
  webview.options = { enableScripts: true, localResourceRoots: [media] };
  webview.onDidReceiveMessage(({ action, value }: { action: unknown; value: unknown }) =>
    onAction(String(action), String(value)),
  );
}

export function render(webview: vscode.Webview, media: vscode.Uri, body: string): void {
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(media, name)).toString();
  webview.html = `<!doctype html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
<link rel="stylesheet" href="${asset('page.css')}">
<body>${body}<script src="${asset('page.js')}"></script></body>
</html>`;
}

export const mediaOf = ({ extensionUri }: vscode.ExtensionContext): vscode.Uri =>
  vscode.Uri.joinPath(extensionUri, 'client', 'media');
