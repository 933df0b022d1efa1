import * as vscode from 'vscode';
import type { PlanView } from '../../server/src/protocol';

/** Marks high-risk lines in a preview. It is read-only, so the editor would draw no squiggle there. */
export class RiskMarks implements vscode.Disposable {
  readonly #byUri = new Map<string, vscode.DecorationOptions[]>();
  readonly #style = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('inputValidation.errorBackground'),
    overviewRulerColor: new vscode.ThemeColor('editorError.foreground'),
    before: {
      contentText: 'High risk: ',
      color: new vscode.ThemeColor('editorError.foreground'),
      fontWeight: 'bold',
    },
  });
  readonly #listener = vscode.window.onDidChangeVisibleTextEditors(() => this.draw());

  set(uri: vscode.Uri, risks: PlanView['risks']): void {
    const marks = risks.map(({ line, reason }) => ({
      range: new vscode.Range(line - 1, 0, line - 1, 1000),
      hoverMessage: new vscode.MarkdownString().appendText(`This ${reason}.`),
    }));
    if (marks.length) this.#byUri.set(uri.toString(), marks);
  }

  draw(): void {
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.#style, this.#byUri.get(editor.document.uri.toString()) ?? []);
  }

  clear(): void {
    this.#byUri.clear();
  }

  dispose(): void {
    vscode.Disposable.from(this.#style, this.#listener).dispose();
  }
}
