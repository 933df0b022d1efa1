import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CODEX_CONFIG, MANIFEST, manifest, PLUGIN, running, SETTINGS } from '../support/wiring';
import { CLAUDE, skill } from '../support/workspace';

test('findings follow edits to settings, also in other files', async (context) => {
  const script = '.claude/skills/pay/a.sh';
  const files = { [SETTINGS]: '{}', [CODEX_CONFIG]: '', [CLAUDE]: skill(), [script]: '' };
  const server = await startServer(context, projectOnDisk(context, files));
  await server.open(script);
  assert.deepEqual(await server.codes(script), ['reference/orphan']);
  await server.open(SETTINGS);
  await server.type(SETTINGS, '{');
  assert.deepEqual(await server.codes(SETTINGS), ['config/invalid-syntax']);
  await server.type(SETTINGS, running(`sh ${script}`));
  assert.deepEqual([await server.codes(SETTINGS), await server.codes(script)], [[], []]);
  await server.open(CODEX_CONFIG);
  await server.type(CODEX_CONFIG, '[mcp_servers.a]\n');
  assert.deepEqual(await server.codes(CODEX_CONFIG), ['config/invalid-server']);
});

test('a file is checked as soon as the manifest lists it', async (context) => {
  const auditor = skill({ name: 'auditor', body: 'Read [it](gone.md).' });
  const server = await startServer(context, projectOnDisk(context, { ...PLUGIN, 'team/a.md': auditor }));
  assert.deepEqual(await server.codes('team/a.md'), []);
  await server.open(MANIFEST);
  await server.type(MANIFEST, manifest('"agents": "./team/a.md"'));
  assert.deepEqual(await server.codes('team/a.md'), ['reference/dead-path']);
});
