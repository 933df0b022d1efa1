import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import { count, plainLabel } from '../messages';
import type { Overview } from '../overview';
import { tooltip } from './tree';

/** Shows how much an agent reads before every request. */
export class StatusBar implements vscode.Disposable {
  readonly item = vscode.window.createStatusBarItem(
    'skillwright.alwaysLoaded',
    vscode.StatusBarAlignment.Right,
  );
  readonly #owned: vscode.Disposable;

  constructor(private readonly overview: Overview) {
    this.item.name = 'Skillwright: always loaded';
    this.item.command = 'skillwright.showAlwaysLoaded';
    this.#owned = vscode.Disposable.from(
      this.item,
      overview.onDidChange(() => this.#update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.#update()),
      ...registerCommands({ showAlwaysLoaded: () => this.#showBreakdown() }),
    );
  }

  dispose(): void {
    this.#owned.dispose();
  }

  #update(): void {
    const loads = this.overview.activeProject?.alwaysLoaded ?? [];
    if (!loads[0]) return this.item.hide();
    this.item.text = `$(book) ~${count(loads[0].tokens, 'token')}`;
    this.item.tooltip = tooltip(
      'Loaded before every request (an estimate)',
      loads.map(({ host, tokens }) => `${host}: ~${count(tokens, 'token')}`).join('\n'),
    );
    this.item.show();
  }

  async #showBreakdown(): Promise<void> {
    const items = (this.overview.activeProject?.alwaysLoaded ?? []).flatMap(
      ({ host, tokens, parts }): (vscode.QuickPickItem & { uri?: string })[] => [
        { label: `${host}: ~${count(tokens, 'token')}`, kind: vscode.QuickPickItemKind.Separator },
        ...parts.map((part) => ({
          label: plainLabel(part.label),
          description: plainLabel(`~${count(part.tokens, 'token')} · ${part.detail}`),
          uri: part.uri,
        })),
      ],
    );
    const picked = await vscode.window.showQuickPick(items, {
      title: 'Loaded before every request',
      placeHolder: 'Estimated at four characters a token; the largest first',
    });
    if (picked?.uri) await vscode.window.showTextDocument(vscode.Uri.parse(picked.uri));
  }
}
