import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import { announce, confirming, inform, warn } from '../messages';
import type { Overview } from '../overview';
import type { Review } from '../review/review';
import type { Server } from '../server';
import type { Row } from '../views/tree';

export function feedbackCommands(server: Server, overview: Overview, review: Review): vscode.Disposable[] {
  const decide = (decision: 'resolved' | 'dismissed') => async (row?: Row) => {
    if (!row?.root || !row.feedback) return;
    announce(await server.ask('skillwright/decide', { root: row.root, feedback: row.feedback, decision }));
  };
  const refine = (row?: Row): Promise<void> | undefined =>
    row?.root && row.feedback
      ? review.start([{ root: row.root, feedback: row.feedback, retargets: [] }])
      : undefined;

  return registerCommands({
    // A view's title button passes the selected row, so the command for everything takes none.
    refineRules: async () => {
      const projects = await overview.refresh();
      await review.start(
        projects.map(({ root, feedback }) => ({
          root,
          feedback: feedback.flatMap(({ items }) => items.map(({ id }) => id)),
          retargets: [],
        })),
      );
    },
    'feedback.refine': refine,
    'feedback.resolve': decide('resolved'),
    'feedback.dismiss': decide('dismissed'),
    'feedback.openSource': (row?: Row) =>
      row?.uri && vscode.window.showTextDocument(vscode.Uri.parse(row.uri)),
    'review.approve': () => review.approve(),
    'review.accept': (thread: vscode.CommentThread) =>
      review.decideOn(review.threads.get(thread)?.item.id, 'accept'),
    'review.drop': (thread: vscode.CommentThread) =>
      review.decideOn(review.threads.get(thread)?.item.id, 'drop'),
    'review.reject': () => review.reject(),
    'review.skip': () => review.skip(),
    'review.end': () => review.end(),
    'review.improve': () => review.consult('improve'),
    'review.challenge': () => review.consult('challenge'),
    undo: async () => {
      const result = await confirming((confirmed) => server.ask('skillwright/undo', { confirmed }));
      if (result) void (result.status === 'done' ? inform(`Undid "${result.title}".`) : warn(result.message));
    },
  });
}
