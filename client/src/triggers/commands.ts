import * as vscode from 'vscode';
import type { ModelChoice, Requests } from '../../../server/src/protocol';
import { registerCommands } from '../commands';
import { inform, plainLabel, unlessRefused } from '../messages';
import { chooseModel, withProgress } from '../model';
import type { Overview } from '../overview';
import type { Server } from '../server';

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

async function showOverlaps(server: Server, uri: string, model?: ModelChoice): Promise<void> {
  const ask = (token?: vscode.CancellationToken): Promise<Requests['skillwright/rivals']['result']> =>
    server.ask('skillwright/rivals', { uri, model }, token);
  const rivals = unlessRefused(await (model ? withProgress('Asking the model', ask) : ask()));
  if (!rivals) return;
  const items: Item[] = rivals.map((rival) => ({
    label: plainLabel(rival.name),
    description: plainLabel(`claims "${rival.request}"`),
    detail: plainLabel(rival.verdict),
    uri: rival.uri,
  }));
  const picked = await vscode.window.showQuickPick(
    [...items, ...(model ? [] : [{ label: '$(sparkle) Confirm with a model' } as Item])],
    { title: 'Skills that claim the same requests' },
  );
  if (picked?.uri) return void vscode.window.showTextDocument(vscode.Uri.parse(picked.uri));
  const chosen = picked && (await chooseModel());
  if (chosen) await showOverlaps(server, uri, chosen);
}

export function triggerCommands(server: Server, overview: Overview): vscode.Disposable[] {
  return registerCommands({
    route: () => showRouter(server, overview),
    'overlaps.show': (uri: string) => showOverlaps(server, uri),
  });
}
