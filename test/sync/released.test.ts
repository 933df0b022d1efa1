import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { jsonInProcess, runInProcess } from '../support/in-process';
import { startServer } from '../support/language-server';

// Each file in released/ is a whole project as the command of version 0.1 left it. Never write one with today's.
const released = (context, name = 'every-host') =>
  projectOnDisk(context, JSON.parse(readFileSync(`test/sync/released/${name}.json`, 'utf8')));

const statusesIn = async (project) => [
  ...new Set((await jsonInProcess(project, ['status'])).files.map(({ status }) => status)),
];
const present = (project, paths) => paths.filter((path) => existsSync(project.at(path)));
const SPARE = ['.gemini/skills/pay', '.opencode/skill/pay'];
const NEW_KINDS = ['.cursor/agents/clerk.md', '.opencode/agents/clerk.md'];

for (const name of ['every-host', 'from-cursor', 'set-up'])
  test(`the released project "${name}" stays synced, and a sync changes no byte of it`, async (context) => {
    const project = released(context, name);
    const before = project.snapshot();
    assert.deepEqual(await statusesIn(project), ['synced']);
    assert.match((await runInProcess(project, ['sync'])).stderr, /run "sync migrate"/);
    assert.deepEqual(project.snapshot(), before);
  });

test('a new source gets a copy for each host, and no sub-agent goes to a new place', async (context) => {
  const project = released(context);
  project.write('source/skills/tax/SKILL.md', '---\nname: tax\ndescription: Files the tax.\n---\nFile.\n');
  const { stderr } = await runInProcess(project, ['sync']);
  assert.deepEqual(present(project, ['.gemini/skills/tax', ...NEW_KINDS]), ['.gemini/skills/tax']);
  assert.match(stderr, /OpenCode gets sub-agents only after the move to shared copies: clerk/);
});

test('the layout is known by its files where the state is gone', async (context) => {
  const project = released(context);
  rmSync(project.at('.skillwright/sync.json'));
  await runInProcess(project, ['sync']);
  assert.deepEqual(
    [present(project, [...SPARE, ...NEW_KINDS]), await statusesIn(project)],
    [SPARE, ['synced']],
  );
});

test('the move is shown, waits for a yes, and can be undone', async (context) => {
  const project = released(context);
  const before = project.snapshot();
  const asked = project.cli(['sync', 'migrate']);
  assert.match(asked.stderr, /to be removed: \.gemini\/skills\/pay\/SKILL\.md[^]*add --yes/);
  assert.match(project.cli(['sync', 'migrate', '--dry-run']).stdout, /\+mode: subagent/);
  assert.deepEqual([asked.status, project.snapshot()], [2, before]);

  await runInProcess(project, ['sync', 'migrate', '--yes']);
  assert.deepEqual(
    [present(project, [...SPARE, ...NEW_KINDS]), await statusesIn(project)],
    [NEW_KINDS, ['synced']],
  );
  assert.match((await runInProcess(project, ['sync', 'migrate'])).stderr, /already share copies/);
  await runInProcess(project, ['undo']);
  assert.deepEqual(project.snapshot(), before);
});

test('the move removes no hand edit, whether it was settled or not', async (context) => {
  const project = released(context);
  const edited = ['.gemini/skills/pay/SKILL.md', '.opencode/skill/pay/rates.md'];
  for (const path of edited) appendFileSync(project.at(path), 'Mine.\n');
  await runInProcess(project, ['sync', 'keep', edited[0]]);
  assert.match((await runInProcess(project, ['sync', 'migrate', '--yes'])).stderr, /These copies stay/);
  assert.deepEqual((await jsonInProcess(project, ['sync'])).drifted, [edited[1]]);
  for (const path of edited) assert.match(project.read(path), /Mine/);
});

test('the move keeps an original, and removes only the spare copy that sync wrote', async (context) => {
  const project = released(context, 'set-up');
  await runInProcess(project, ['sync', 'migrate', '--yes']);
  assert.deepEqual(present(project, ['.gemini/skills/tax', '.gemini/skills/pay']), ['.gemini/skills/tax']);
  assert.deepEqual(await statusesIn(project), ['synced']);
});

test('in the editor, Sync has nothing to write, and the move is a plan that waits to be applied', async (context) => {
  const project = released(context);
  const server = await startServer(context, project);
  const planOf = (type) => server.ask('skillwright/plan', { root: server.uri(''), action: { type } });
  const outOfStep = async () => (await server.ask('skillwright/overview'))[0].sync.files;
  assert.deepEqual([await outOfStep(), (await planOf('sync')).files], [[], []]);
  const { id } = await planOf('migrateSync');
  assert.deepEqual(present(project, SPARE), SPARE);
  await server.ask('skillwright/apply', { id, isAcknowledged: false });
  assert.deepEqual([present(project, [...SPARE, ...NEW_KINDS]), await outOfStep()], [NEW_KINDS, []]);
});
