import * as vscode from 'vscode';
import type { ProposalView } from '../../../server/src/protocol';
import { oneLine, warn } from '../messages';
import { ScratchFiles } from '../scratch-files';
import { Threads } from './threads';

interface Draft {
  id: string;
  text: string;
}

const sameText = (a: string, b: string): boolean => a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n');

/** Shows a proposal as a diff, and keeps what the reviewer types on its right side, across restarts too. */
export class DiffEditor implements vscode.Disposable {
  readonly #before = new ScratchFiles('skillwright-before', true);
  readonly #after = new ScratchFiles('skillwright-proposal', false);
  readonly threads = new Threads();
  readonly #listener: vscode.Disposable;
  #shown?: { proposal: ProposalView; draftKey: string; left: vscode.Uri; right: vscode.Uri; title: string };
  #serial = Date.now();

  constructor(
    private readonly drafts: vscode.Memento,
    onEdit: () => void,
  ) {
    this.#listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!this.#shown || !contentChanges.length || document.uri.toString() !== this.#shown.right.toString())
        return;
      const { proposal, draftKey } = this.#shown;
      const text = document.getText();
      void drafts.update(draftKey, sameText(text, proposal.after) ? undefined : { id: proposal.id, text });
      onEdit();
    });
    // Tabs that an earlier window left open have nothing behind them.
    void this.close();
  }

  /** The right side, if the reviewer has changed it. */
  get editedText(): string | undefined {
    return this.#shown && this.drafts.get<Draft>(this.#shown.draftKey)?.text;
  }

  async open(root: string, proposal: ProposalView, title: string): Promise<void> {
    await this.close();
    if (!proposal.file) return;
    const draftKey = `draft ${root} ${proposal.key}`;
    let draft = this.drafts.get<Draft>(draftKey);
    if (draft && draft.id !== proposal.id) {
      const kept = await vscode.workspace.openTextDocument({ content: draft.text, language: 'markdown' });
      await vscode.window.showTextDocument(kept, { preview: false });
      await this.drafts.update(draftKey, (draft = undefined));
      void warn('Your edit was of an older proposal. It is kept in an untitled editor.');
    }
    const { path } = proposal.file;
    const serial = this.#serial++;
    const left = this.#before.put(path, serial, proposal.before ?? '');
    const right = this.#after.put(path, serial, draft?.text ?? proposal.after);
    this.#shown = { proposal, draftKey, left, right, title: `${title}: ${oneLine(proposal.name, 60)}` };
    await this.reveal();
    this.threads.show(right, proposal.notes);
  }

  async reveal(): Promise<void> {
    if (!this.#shown) return;
    const { left, right, title, proposal } = this.#shown;
    const end = proposal.after.split(/\r\n?|\n/)[proposal.line]?.length ?? 0;
    const selection = new vscode.Range(proposal.line, end, proposal.line, end);
    await vscode.commands.executeCommand('vscode.diff', left, right, title, { preview: false, selection });
  }

  /** As an edit, so that the editor's own undo brings back what was there. */
  async replaceRightSide(text: string): Promise<void> {
    if (!this.#shown) return;
    const { uri, lineCount } = await vscode.workspace.openTextDocument(this.#shown.right);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(uri, new vscode.Range(0, 0, lineCount, 0), text);
    await vscode.workspace.applyEdit(edit);
  }

  async discardDraft(): Promise<void> {
    if (this.#shown) await this.drafts.update(this.#shown.draftKey, undefined);
  }

  async close(): Promise<void> {
    this.#shown = undefined;
    this.threads.show(undefined);
    const isOurs = (uri: vscode.Uri): boolean => uri.scheme === this.#after.scheme;
    // Saving to memory spares the reviewer a prompt; the draft is kept already.
    for (const document of vscode.workspace.textDocuments) {
      if (isOurs(document.uri) && document.isDirty) await document.save();
    }
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(
        ({ input, isDirty }) =>
          input instanceof vscode.TabInputTextDiff && isOurs(input.modified) && !isDirty,
      ),
    );
  }

  dispose(): void {
    vscode.Disposable.from(
      this.#listener,
      this.threads,
      this.#before.registration,
      this.#after.registration,
    ).dispose();
  }
}
