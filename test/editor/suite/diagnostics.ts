import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import {
  discard,
  eventually,
  expectCodes,
  open,
  ours,
  replaceIn,
  skill,
  test,
  uriOf,
  write,
} from './harness';

const NOTES = 'shop/.claude/skills/release-notes/SKILL.md';

test('reports faults in files that were never opened', async () => {
  await expectCodes('shop/.agents/skills/db-migrate/SKILL.md', ['frontmatter/missing-field']);
  await expectCodes('shop/.claude/skills/release-notes/references/tone.md', ['reference/orphan']);
});

test('a typed fault comes, with its exact range, and goes', async () => {
  const document = await open(NOTES);
  await replaceIn(document, '## Steps', 'Run `scripts/gone.py`.');
  await expectCodes(NOTES, ['reference/dead-path']);
  assert.equal(document.getText(ours(NOTES)[0].range), 'scripts/gone.py');
  await replaceIn(document, 'scripts/gone.py', 'references/tone.md');
  await expectCodes(NOTES, []);
  await expectCodes('shop/.claude/skills/release-notes/references/tone.md', []);
  await discard(NOTES);
});

test("editing one skill updates the other's overlap", async () => {
  const [audit, review] = ['diff-audit', 'pr-review'].map((name) => `shop/.claude/skills/${name}/SKILL.md`);
  await expectCodes(audit, ['trigger/overlap']);
  assert.equal(ours(audit)[0].relatedInformation[0].location.uri.path, uriOf(review).path);
  const document = await open(review);
  await replaceIn(document, document.lineAt(2).text, 'description: Books travel. Use when planning a trip.');
  await expectCodes(audit, []);
  await discard(review);
  await expectCodes(audit, ['trigger/overlap']);
});

test('follows files that come, move and go, in a second root', async () => {
  const path = (name) => `second/.claude/skills/${name}/SKILL.md`;
  write(path('stock'), skill('stock', 'Counts stock. Use when taking inventory.', 'Read [this](how.md).'));
  await expectCodes(path('stock'), ['reference/dead-path']);
  write('second/.claude/skills/stock/how.md', '# How\n');
  await expectCodes(path('stock'), []);
  renameSync(uriOf('second/.claude/skills/stock').fsPath, uriOf('second/.claude/skills/shelf').fsPath);
  await open(path('shelf'));
  await expectCodes(path('shelf'), ['frontmatter/name-folder-mismatch']);
  await discard(path('shelf'));
  rmSync(uriOf('second/.claude/skills/shelf').fsPath, { recursive: true });
  await eventually(() => assert.deepEqual(ours(path('shelf')), []));
});

test('a source file that moves is reported in the rule that names it, and notes wait until a file is open', async () => {
  const rule = 'second/.claude/rules/prices.md';
  write('second/src/cart/rebates.ts', '');
  write(rule, 'Read `src/cart/rebates.ts`.\n\nThe bands are in `src/bands.csv`.\n');
  renameSync(uriOf('second/src/cart').fsPath, uriOf('second/src/pricing').fsPath);
  await expectCodes(rule, ['reference/stale-path']);
  assert.match(ours(rule)[0].message, /src\/pricing\/rebates\.ts/);
  await open(rule);
  await eventually(() => assert.equal(ours(rule).length, 2));
  await discard(rule);
  rmSync(uriOf(rule).fsPath);
});
