import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { ProgressType } from 'vscode-languageclient/node';
import { count, inform, plainLabel, unlessRefused, warn } from '../messages';
import { chooseModelForMany } from '../model';
import type { Server } from '../server';

type Item = vscode.QuickPickItem & { uri?: string };

const JUDGE: Item = { label: '$(sparkle) Judge overlaps with my model' };

/** Those of the skill at `uri`, or else all in the folder. */
export async function showOverlaps(server: Server, root: string, uri?: string): Promise<void> {
  const overlaps = unlessRefused(await server.ask('skillwright/overlaps', { root, uri }));
  if (!overlaps) return;
  const items = overlaps.map((one): Item => ({
    label: `$(${one.isSure ? 'warning' : 'info'}) ${plainLabel(one.names.slice(uri ? 1 : 0).join(' and '))}`,
    description: plainLabel(`"${one.request}"`),
    detail: one.grounds,
    uri: one.uri,
  }));
  const picked = await vscode.window.showQuickPick([...items, JUDGE], {
    title: items.length
      ? 'Skills that claim the same requests, the likeliest first'
      : 'No overlaps were found',
    matchOnDescription: true,
  });
  if (picked?.uri) await vscode.window.showTextDocument(vscode.Uri.parse(picked.uri));
  else if (picked) await judgeOverlaps(server, root);
}

export async function judgeOverlaps(server: Server, root: string): Promise<void> {
  const model = await chooseModelForMany(server, 'descriptions');
  if (!model) return;
  const options = {
    title: 'Judging overlaps',
    location: vscode.ProgressLocation.Notification,
    cancellable: true,
  };
  const result = unlessRefused(
    await vscode.window.withProgress(options, (bar, token) => {
      const progress = randomUUID();
      const listener = server.onProgress(new ProgressType<string>(), progress, (message) =>
        bar.report({ message }),
      );
      return server.ask('skillwright/judgeOverlaps', { root, model, progress }, token).finally(() => {
        listener.dispose();
      });
    }),
  );
  if (!result) return;
  const { judged, failure, written } = result;
  if (written && written.status !== 'done') return void warn(written.message);
  const kept = `The verdicts on ${count(judged, 'skill')} are saved in .skillwright/verdicts. Commit them for your team.`;
  if (failure) return void warn(judged ? `${failure} ${kept}` : failure);
  void inform(judged ? kept : 'Every description has already been judged.', 'Show overlaps').then(
    (choice) => choice && showOverlaps(server, root),
  );
}
