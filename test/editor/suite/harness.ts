import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as vscode from 'vscode';

export const tests: [name: string, body: () => Promise<void>][] = [];
export const test = (name, body) => tests.push([name, body]);

/** Retries until `check` stops throwing, since the editor works in the background. */
export async function eventually(check) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

/** `path` starts with the name of a workspace folder. */
export const uriOf = (path) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, '..', path);
export const read = (path) => readFileSync(uriOf(path).fsPath, 'utf8');

export function write(path, content) {
  mkdirSync(dirname(uriOf(path).fsPath), { recursive: true });
  writeFileSync(uriOf(path).fsPath, content);
}

export const ours = (path) =>
  vscode.languages.getDiagnostics(uriOf(path)).filter(({ source }) => source === 'Skillwright');
export const codesOf = (path) =>
  ours(path)
    .map(({ code }) => code.value ?? code)
    .sort();
export const expectCodes = (path, codes) => eventually(() => assert.deepEqual(codesOf(path), codes));
export const run = (command, ...args) => vscode.commands.executeCommand(command, ...args);

export async function internals() {
  return (await vscode.extensions.getExtension('skillwright.skillwright').activate()).forTests;
}

export async function replaceIn(document, old, text) {
  const start = document.getText().indexOf(old);
  assert.ok(start >= 0, `"${old}" is not in ${document.uri.path}`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + old.length)),
    text,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function open(path) {
  return (await vscode.window.showTextDocument(uriOf(path), { preview: false })).document;
}

export const discard = async (path) => {
  await open(path);
  await run('workbench.action.revertAndCloseActiveEditor');
};

/** The right side of the diff that is in front. */
export const proposed = () =>
  eventually(() => {
    const { input } = vscode.window.tabGroups.activeTabGroup.activeTab;
    assert.ok(input instanceof vscode.TabInputTextDiff);
    return vscode.workspace.openTextDocument(input.modified);
  });

export const skill = (name, description, body = 'Do it.') =>
  `---\nname: ${name}\ndescription: ${description}\n---\n\n${body}\n`;
