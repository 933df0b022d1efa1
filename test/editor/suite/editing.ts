import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  discard,
  eventually,
  expectCodes,
  internals,
  open,
  ours,
  replaceIn,
  run,
  test,
  uriOf,
} from './harness';

const NOTES = 'shop/.claude/skills/release-notes/SKILL.md';

async function applyFix(document, range, title) {
  const fix = await eventually(async () => {
    const actions = await run('vscode.executeCodeActionProvider', document.uri, range);
    return actions.find((action) => action.title.startsWith(title)) ?? assert.fail(`No action "${title}"`);
  });
  assert.ok(await vscode.workspace.applyEdit(fix.edit));
}

test('a quick fix mends a fault, whose code links to its page', async () => {
  const document = await open(NOTES);
  await replaceIn(document, '## Steps', 'It costs $1.50.');
  await expectCodes(NOTES, ['body/accidental-substitution']);
  assert.match(
    ours(NOTES)[0].code.target.toString(true),
    /^command:skillwright.showCheck.*accidental-substitution/,
  );
  await applyFix(document, ours(NOTES)[0].range, 'Escape');
  assert.match(document.getText(), /costs \\\$1\.50/);
  await expectCodes(NOTES, []);
  await discard(NOTES);
});

test('completion and hover know the fields', async () => {
  const document = await open(NOTES);
  await replaceIn(document, 'description:', 'effort: \ndescription:');
  await eventually(async () => {
    const { items } = await run(
      'vscode.executeCompletionItemProvider',
      document.uri,
      new vscode.Position(2, 8),
    );
    assert.ok(items.some(({ label }) => label === 'xhigh'));
  });
  const hovers = await run('vscode.executeHoverProvider', document.uri, new vscode.Position(2, 2));
  assert.match(
    hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join(),
    /Claude Code.*How hard[^]*Ignored by Codex/,
  );
  await discard(NOTES);
});

test("a fault that VS Code's validator marks has one squiggle, and still our fix", async () => {
  const document = await open(NOTES);
  await replaceIn(document, 'name: release-notes', 'name: notes');
  const marks = () =>
    vscode.languages.getDiagnostics(uriOf(NOTES)).filter(({ range }) => range.start.line === 1);
  await eventually(() =>
    assert.deepEqual(
      marks().map(({ source }) => source),
      [undefined],
    ),
  );
  // The fix proves that the server has found the fault too.
  await eventually(async () =>
    assert.ok(
      (await run('vscode.executeCodeActionProvider', document.uri, marks()[0].range)).some(({ title }) =>
        /^Change the name/.test(title),
      ),
    ),
  );
  await eventually(() => assert.equal(marks().length, 1));
  await applyFix(document, marks()[0].range, 'Change the name');
  await eventually(() => assert.deepEqual(marks(), []));
  await discard(NOTES);
});

test('the status bar shows what is always loaded', async () => {
  const { item } = (await internals()).statusBar;
  await eventually(() => assert.match(item.text, /~\d+ tokens/));
  assert.match(item.tooltip, /estimate[^]*Claude Code/);
});
