import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { linkToPage } from './check-pages';

/** Our codes that VS Code's own validator also reports, and how its message for the same fault reads in English. */
const SHARED: Record<string, RegExp> = {
  'frontmatter/invalid-yaml': /./,
  'frontmatter/invalid-value': /must|may only|invalid|unknown|should be/i,
  'frontmatter/missing-field': /must|should|required|empty/i,
  'frontmatter/name-folder-mismatch': /folder/i,
  'frontmatter/deprecated-key': /deprecated|renamed/i,
  'reference/dead-path': /not found|invalid file/i,
  'reference/wrong-case': /not found/i,
  'reference/unknown-name': /unknown agent/i,
};

function isMarkedAlready(ours: vscode.Diagnostic, builtIn: readonly vscode.Diagnostic[]): boolean {
  const wording = SHARED[String(typeof ours.code === 'object' ? ours.code.value : ours.code)];
  return builtIn.some(
    ({ range, message }) =>
      wording &&
      (wording.test(message) || !vscode.env.language.startsWith('en')) &&
      range.intersection(ours.range),
  );
}

/** Holds back a diagnostic while VS Code's own validator marks the same fault. The server still offers its fix. */
export class SingleSquiggle implements vscode.Disposable {
  readonly #files = new Map<
    string,
    { all: vscode.Diagnostic[]; shown?: vscode.Diagnostic[]; show: (shown: vscode.Diagnostic[]) => void }
  >();
  readonly #listener = vscode.languages.onDidChangeDiagnostics(({ uris }) =>
    uris.forEach((uri) => this.#update(uri)),
  );

  readonly middleware: Middleware = {
    handleDiagnostics: (uri, all, next) => {
      all.forEach(linkToPage);
      this.#files.set(uri.toString(), { all, show: (shown) => next(uri, shown) });
      this.#update(uri);
      if (all.length === 0) this.#files.delete(uri.toString());
    },
  };

  dispose(): void {
    this.#listener.dispose();
  }

  #update(uri: vscode.Uri): void {
    const file = this.#files.get(uri.toString());
    if (!file) return;
    // The built-in validator is the one that names no source.
    const builtIn = vscode.languages
      .getDiagnostics(uri)
      .filter(({ source, severity }) => !source && severity <= vscode.DiagnosticSeverity.Warning);
    const shown = file.all.filter((ours) => !isMarkedAlready(ours, builtIn));
    if (shown.length === file.shown?.length && shown.every((one, index) => one === file.shown?.[index]))
      return;
    file.show((file.shown = shown));
  }
}
