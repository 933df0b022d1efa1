import * as vscode from 'vscode';
import type { ProposalView } from '../../../server/src/protocol';
import { oneLine } from '../messages';
import { factsOf } from '../views/feedback';
import { OUTCOMES } from './page';

type Note = ProposalView['notes'][number];

const MOST_THREADS = 50;

/** Shows each piece of feedback on its line in the diff. Bodies are plain strings, so nothing in them is rendered. */
export class Threads implements vscode.Disposable {
  readonly #controller = vscode.comments.createCommentController('skillwright', 'Skillwright');
  readonly shown = new Map<vscode.CommentThread, Note>();

  show(uri: vscode.Uri | undefined, notes: readonly Note[] = []): void {
    for (const thread of this.shown.keys()) thread.dispose();
    this.shown.clear();
    if (!uri) return;
    for (const note of notes.slice(0, MOST_THREADS)) {
      const { item, outcome, reason, line } = note;
      const comment = {
        author: { name: 'Feedback' },
        label: factsOf(item),
        body: oneLine(item.text, 1000),
        mode: vscode.CommentMode.Preview,
      };
      const thread = this.#controller.createCommentThread(uri, new vscode.Range(line, 0, line, 0), [comment]);
      thread.label = `${OUTCOMES[outcome]}: ${oneLine(reason, 200)}`;
      thread.contextValue = outcome;
      thread.canReply = false;
      thread.collapsibleState = vscode.CommentThreadCollapsibleState.Expanded;
      this.shown.set(thread, note);
    }
  }

  dispose(): void {
    this.#controller.dispose();
  }
}
