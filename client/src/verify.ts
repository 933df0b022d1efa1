import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { mayRun, unlessRefused } from './messages';
import type { Overview } from './overview';
import { mediaOf, prepare, render } from './pages/html';
import { verificationHtml } from './pages/verification';
import type { Server } from './server';
import { openFile, pickRoot } from './targets';

export function verifyCommands(
  context: vscode.ExtensionContext,
  server: Server,
  overview: Overview,
): vscode.Disposable[] {
  async function verify(): Promise<void> {
    const root = mayRun() && (await pickRoot(overview));
    if (!root) return;
    const progress = {
      location: vscode.ProgressLocation.Notification,
      title: 'Skillwright: asking your agents what they load',
      cancellable: true,
    };
    const found = unlessRefused(
      await vscode.window.withProgress(progress, async (_progress, token) => {
        const answer = await server.ask('skillwright/verify', { root }, token);
        return token.isCancellationRequested ? undefined : answer;
      }),
    );
    if (!found) return;
    const { webview } = vscode.window.createWebviewPanel(
      'skillwright.verify',
      'What your agents load',
      vscode.ViewColumn.Active,
      { enableFindWidget: true },
    );
    prepare(webview, mediaOf(context), (_action, value) => void openFile(found.links[Number(value)]?.uri));
    render(
      webview,
      mediaOf(context),
      verificationHtml(
        found,
        found.links.map(({ path }) => path),
      ),
    );
  }
  return registerCommands({ verify });
}
