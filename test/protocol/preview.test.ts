import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CLAUDE, skill } from '../support/workspace';

const FILES = {
  [CLAUDE]: skill({ body: 'See [the rates](rates.md).\n' }),
  '.claude/skills/pay/rates.md': 'A fifth.\n',
};

test("an export's preview shows the files in the archive", async (context) => {
  const server = await startServer(context, projectOnDisk(context, FILES));
  const action = { type: 'export', refs: [server.uri(CLAUDE)], output: server.uri('pay.zip') };
  const { files } = await server.ask('skillwright/plan', { root: server.uri(''), action });
  assert.deepEqual(files.map(({ path }) => path).sort(), ['pay.zip/pay/SKILL.md', 'pay.zip/pay/rates.md']);
  assert.ok(files.some(({ after }) => after === 'A fifth.\n'));
});

test('a deletion shows each file that goes, with its text', async (context) => {
  const server = await startServer(context, projectOnDisk(context, FILES));
  const action = { type: 'delete', ref: server.uri(CLAUDE) };
  const { files } = await server.ask('skillwright/plan', { root: server.uri(''), action });
  assert.deepEqual(Object.fromEntries(files.map(({ path, before }) => [path, before])), FILES);
});
