import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import {
  eventually,
  expectCodes,
  internals,
  open,
  read,
  replaceIn,
  run,
  skill,
  test,
  uriOf,
  write,
} from './harness';

const root = () => uriOf('second').toString();
const at = (name, file = 'SKILL.md') => `second/.claude/skills/${name}/${file}`;
const previewed = () =>
  eventually(async () => (await internals()).changes.shown?.plan ?? assert.fail('no preview'));

test('a new skill is previewed, then created with its tests', async () => {
  await run('skillwright.new', root(), {
    kind: 'skill',
    name: 'stock',
    description: 'Counts the stock',
    triggers: ['count the shelves'],
  });
  assert.equal((await previewed()).files.length, 2);
  assert.ok(!existsSync(uriOf(at('stock')).fsPath));
  await run('skillwright.change.apply');
  assert.match(read(at('stock', 'evals/triggers.json')), /count the shelves/);
});

test('F2 on a mention renames the skill', async () => {
  write('second/CLAUDE.md', 'Run /stock when stock is low.\n');
  const { uri } = await open('second/CLAUDE.md');
  await eventually(() => run('vscode.prepareRename', uri, new vscode.Position(0, 7)));
  await run('vscode.executeDocumentRenameProvider', uri, new vscode.Position(0, 7), 'shelves');
  await previewed();
  await run('skillwright.change.apply');
  assert.equal(read('second/CLAUDE.md'), 'Run /shelves when stock is low.\n');
  assert.match(read(at('shelves')), /name: shelves/);
});

test('adopt shows its review first', async () => {
  write(
    'gift/SKILL.md',
    skill('gift', 'Wraps parcels. Use when a gift is ordered.', 'See [paper](paper.md).'),
  );
  write('gift/paper.md', 'Brown.\n');
  await run('skillwright.adopt', root(), uriOf('gift').fsPath);
  assert.match((await previewed()).notes[0], /Risk: low/);
  await run('skillwright.change.apply');
  assert.equal(read(at('gift', 'paper.md')), 'Brown.\n');
});

test('a drift is shown, leads to its source, and is carried back', async () => {
  const copy = 'second/.cursor/skills/gift/SKILL.md';
  write('second/.skillwright/config.json', '{"sync": {"from": ".claude", "to": ["cursor"]}}');
  await eventually(async () =>
    assert.ok(
      (await internals()).library
        .getChildren()
        .at(-1)
        .children.some(({ label }) => label === 'Sync'),
    ),
  );
  await run('skillwright.sync', root());
  await run('skillwright.change.apply');
  const document = await open(copy);
  await replaceIn(document, 'See', 'Always see');
  await expectCodes(copy, ['sync/drifted']);
  const [source, drift] = await run('vscode.executeCodeLensProvider', document.uri);
  assert.deepEqual(source.command.arguments, [uriOf(at('gift')).toString()]);
  await run(drift.command.command, ...drift.command.arguments, 'back');
  await run('skillwright.change.apply');
  assert.match(read(at('gift')), /Always see/);
  await expectCodes(copy, []);
});

test('sync on save writes the copies', async () => {
  await vscode.workspace
    .getConfiguration('skillwright.sync')
    .update('onSave', true, vscode.ConfigurationTarget.Global);
  const document = await open(at('gift'));
  await eventually(() => replaceIn(document, 'Always see', 'First see'));
  await document.save();
  await eventually(() => assert.match(read('second/.cursor/skills/gift/SKILL.md'), /First see/));
});
