import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CLAUDE, CONFIG, skill } from '../support/workspace';

const DEAD = skill({ body: 'Read [it](refs/deep/gone.md).' });
const CODE = ['reference/dead-path'];

test('an unsaved buffer wins over the disk until it is closed', async (context) => {
  const server = await startServer(context, projectOnDisk(context, { [CLAUDE]: DEAD }));
  assert.deepEqual((await server.diagnostics(CLAUDE))[0].range, {
    start: { line: 5, character: 10 },
    end: { line: 5, character: 27 },
  });
  await server.open(CLAUDE);
  await server.type(CLAUDE, skill());
  assert.deepEqual(await server.codes(CLAUDE), []);
  await server.close(CLAUDE);
  assert.deepEqual(await server.codes(CLAUDE), CODE);
});

test('follows files in new folders, removed folders and the config', async (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: DEAD });
  const server = await startServer(context, project);
  assert.deepEqual(await server.codes(CLAUDE), CODE);
  project.write('.claude/skills/pay/refs/deep/gone.md', '');
  await server.changed('.claude/skills/pay/refs/deep/gone.md');
  assert.deepEqual(await server.codes(CLAUDE), []);
  project.write(CONFIG, '{"limits":{"skillLines":2}}');
  await server.changed(CONFIG);
  assert.deepEqual(await server.codes(CLAUDE), ['size/long-skill']);
  rmSync(project.at('.claude'), { recursive: true });
  await server.changed('.claude');
  assert.deepEqual(await server.codes(CLAUDE), []);
});

test('folders come and go, and a file outside them is checked while it is open', async (context) => {
  const a = `a/${CLAUDE}`;
  const b = `b/${CLAUDE}`;
  const capabilities = { workspace: { workspaceFolders: true } };
  const server = await startServer(context, projectOnDisk(context, { [a]: DEAD, [b]: DEAD }), {
    folders: ['a'],
    capabilities,
  });
  assert.deepEqual([await server.codes(a), await server.codes(b)], [CODE, []]);
  const folder = (name) => [{ uri: server.uri(name), name }];
  await server.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: folder('b'), removed: folder('a') },
  });
  assert.deepEqual([await server.codes(a), await server.codes(b)], [[], CODE]);
  await server.open(a);
  assert.deepEqual(await server.codes(a), CODE);
  await server.close(a);
  assert.deepEqual(await server.codes(a), []);
});

test('undo refuses to overwrite unsaved edits', async (context) => {
  const rule = '.claude/rules/style.md';
  const project = projectOnDisk(context, {
    [rule]: '- A\n',
    '.codi/feedback/a.json': '{"skillName":"style","category":"user-correction","observation":"Use tabs"}',
  });
  const server = await startServer(context, project);
  const [{ root, feedback }] = await server.ask('skillwright/overview');
  const selection = { root, feedback: [feedback[0].items[0].id], retargets: [] };
  const [{ id }] = await server.ask('skillwright/proposals', selection);
  assert.equal(
    (await server.ask('skillwright/approve', { ...selection, id, alsoSettles: [] })).status,
    'done',
  );
  await server.open(rule, '- Mine\n');
  assert.match((await server.ask('skillwright/undo')).message, /unsaved edits/);
  assert.equal(project.read(rule), '- A\n- Use tabs\n');
});
