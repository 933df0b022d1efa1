import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import { inform, plainLabel } from '../messages';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { judgeOverlaps, showOverlaps } from './overlaps';

type Item = vscode.QuickPickItem & { uri?: string };

function showRouter(server: Server, overview: Overview): void {
  const root = overview.activeProject?.root;
  if (!root) return void inform('Open a folder with skills first.');
  const picker = vscode.window.createQuickPick<Item>();
  picker.title = 'Which skill would fire? An estimate from the descriptions';
  picker.placeholder = 'Type a request as you would to your agent';
  // Without this, rows whose names share letters with the request would move to the top.
  Object.assign(picker, { sortByLabel: false, matchOnLabel: false });
  picker.onDidChangeValue(async (request) => {
    const matches = await server.ask('skillwright/route', { root, request });
    if (picker.value !== request) return;
    const rows = matches.map(({ name, uri, score, words }) => ({
      label: plainLabel(name),
      description: score.toFixed(2),
      detail: plainLabel(`Matched: ${words.join(', ')}`),
      alwaysShow: true,
      uri,
    }));
    picker.items = rows.length || !request.trim() ? rows : [{ label: 'No skill fits', alwaysShow: true }];
  });
  picker.onDidAccept(() => {
    const uri = picker.selectedItems[0]?.uri;
    if (uri) void vscode.window.showTextDocument(vscode.Uri.parse(uri));
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
}

export function triggerCommands(server: Server, overview: Overview): vscode.Disposable[] {
  const inFolder = (action: (root: string) => unknown, root = overview.activeProject?.root): unknown =>
    root ? action(root) : inform('Open a folder with skills first.');
  return registerCommands({
    route: () => showRouter(server, overview),
    'overlaps.show': (uri?: string) => inFolder((root) => showOverlaps(server, root, uri)),
    'overlaps.judge': (root?: string) => inFolder((one) => judgeOverlaps(server, one), root),
  });
}
