import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { eventually, internals, open, proposed, read, replaceIn, run, test, uriOf, write } from './harness';

const RULE = 'shop/.claude/rules/testing.md';
const groups = async () => (await internals()).feedback.getChildren();
const expectBadge = (value) =>
  eventually(async () => assert.equal((await internals()).feedback.view.badge?.value, value));

test('the Feedback panel groups, merges and ranks', async () => {
  await expectBadge(5);
  await eventually(async () =>
    assert.deepEqual(
      (await groups()).map(({ label }) => label),
      ['testing', 'release-notes', 'No rule yet'],
    ),
  );
  const [first] = await groups();
  assert.equal(first.children[0].label, '2× Do not mock the database in checkout tests');
});

test('a damaged feedback file shows, live, and hides nothing', async () => {
  write('shop/.codi/feedback/cut.json', '{"skillName": "te');
  await eventually(async () => assert.match((await groups()).at(-1).description, /not valid JSON/));
  await expectBadge(5);
  rmSync(uriOf('shop/.codi/feedback/cut.json').fsPath);
  await eventually(async () => assert.equal((await groups()).length, 3));
});

test('Skills & Rules lists each source by kind, with problems and feedback', async () => {
  const { library } = await internals();
  const flat = (rows) => rows.flatMap((row) => [row, ...flat(row.children ?? [])]);
  const rows = flat(library.getChildren());
  assert.deepEqual(
    rows.find(({ label }) => label === 'Skills').children.map(({ label }) => label),
    ['db-migrate', 'diff-audit', 'pr-review', 'release-notes'],
  );
  assert.match(
    rows.find(({ label }) => label === 'testing').description,
    /^2 feedback · Claude Code · ~\d+ tokens$/,
  );
  assert.match(rows.find(({ label }) => label === 'db-migrate').description, /^1 problem/);
});

test('approves an amended proposal through the diff editor, and undoes it', async () => {
  const original = read(RULE);
  await run('skillwright.refineRules');
  const right = await proposed();
  assert.match(right.getText(), /Write tests with Vitest/);
  await replaceIn(right, 'in checkout tests', 'in any test');
  assert.equal(read(RULE), original);
  assert.ok(!existsSync(uriOf('shop/.skillwright').fsPath));

  await run('skillwright.review.approve');
  assert.match(read(RULE), /after each test\.\n- Do not mock the database in any test\.\n/);
  assert.equal((await internals()).review.step.position, '2 of 3');
  await run('skillwright.review.end');
  await expectBadge(3);

  await run('skillwright.undo');
  assert.equal(read(RULE), original);
  await expectBadge(5);
});

test('an unsaved edit to the rule gets a fresh proposal, and survives approval', async () => {
  await run('skillwright.refineRules');
  await proposed();
  const original = read(RULE);
  await replaceIn(await open(RULE), '# Testing', '# Our tests');
  await run('skillwright.review.approve');
  assert.equal(read(RULE), original);
  assert.match((await internals()).review.step.notice, /fresh proposal/);

  await run('skillwright.review.approve');
  assert.match(read(RULE), /# Our tests[^]*Vitest/);
  await run('skillwright.review.end');
  await run('skillwright.undo');
  assert.equal(read(RULE), original.replace('# Testing', '# Our tests'));
});

test('a review that is closed midway keeps what was typed', async () => {
  await expectBadge(5);
  await run('skillwright.refineRules');
  await replaceIn(await proposed(), 'its own rows', 'rows of its own');
  await run('skillwright.review.end');
  await run('skillwright.refineRules');
  assert.match((await proposed()).getText(), /rows of its own/);
  await run('skillwright.review.reject');
  await run('skillwright.review.end');
  await expectBadge(3);
  assert.doesNotMatch(read(RULE), /rows of its own/);
  await run('skillwright.undo');
});

test('the editor is offered an MCP server for each folder, which answers', async () => {
  const servers = (await internals()).mcpServers();
  // Older editors lack the API.
  assert.equal(
    servers.length,
    vscode.McpStdioServerDefinition ? vscode.workspace.workspaceFolders.length : 0,
  );
  for (const { command, args, env, cwd } of servers.slice(0, 1)) {
    const child = spawn(command, args, { env, cwd: cwd.fsPath });
    const params = {
      protocolVersion: '2025-06-18',
      capabilities: {},
      clientInfo: { name: 'test', version: '1' },
    };
    child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params })}\n`);
    const [reply] = await once(child.stdout, 'data');
    child.kill();
    assert.match(String(reply), /"name":"skillwright"/);
  }
});
