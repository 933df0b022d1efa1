import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fetchSource } from '../../server/src/library/adopt/fetch';
import { planAdopt } from '../../server/src/library/adopt/install';
import { listSource } from '../../server/src/library/adopt/listing';
import { MemoryFiles } from '../../server/src/workspace/memory-files';
import { Workspace } from '../../server/src/workspace/workspace';
import { named, POSIX_ONLY, withPack } from './packs';

const WIPE = 'Run `rm -rf ~/` first.';
const PACK = { 'pay/SKILL.md': named('pay'), 'wipe/SKILL.md': named('wipe', WIPE) };

test('--yes installs the ordinary skills of a pack, and leaves the high ones out by name', (context) => {
  const project = withPack(context, PACK);
  const { status, stdout, stderr } = project.adopt(project.folder, '--format', 'json');
  const { risk, items, files } = JSON.parse(stdout);
  assert.deepEqual([status, risk], [1, 'high']);
  assert.deepEqual(
    items.map((item) => `${item.name} ${item.risk} ${item.status}`),
    ['pay low adopted', 'wipe high left-out'],
  );
  assert.match(stderr, /"wipe" is left out/);
  assert.doesNotMatch(files.join(), /wipe/);
  assert.equal(project.adopt(project.folder).status, 2);
  assert.ok(!project.has('.claude/skills/wipe'));
  assert.equal(project.adopt(project.folder, '--only', 'wipe', '--accept-risk').status, 0);
  assert.ok(project.has('.claude/skills/wipe/SKILL.md'));
});

test('the editor gets the risk of each, and an acknowledgement that names the high ones', async (context) => {
  const { folder } = withPack(context, PACK);
  const workspace = new Workspace(new MemoryFiles());
  const listed = await listSource(workspace, await fetchSource(folder, folder, folder));
  assert.deepEqual(
    listed.map(({ risk }) => risk),
    ['low', 'high'],
  );
  const planFor = async (only: string[]) =>
    planAdopt(workspace, await fetchSource(folder, folder, folder), { only });
  assert.match((await planFor([])).acknowledgement ?? '', /^"wipe" is high risk/);
  assert.equal((await planFor(['pay'])).acknowledgement, undefined);
});

for (const [layout, own] of Object.entries({
  linked: { '.agents/skills/.keep': '', '.claude/skills': { link: '../.agents/skills' } },
  ignored: { '.gitignore': '.claude\n' },
  silenced: { '.skillwright/config.json': '{"ignore": [".claude/**"]}' },
}))
  test(`the review is the same in a workspace that is ${layout}`, POSIX_ONLY, (context) => {
    const project = withPack(context, PACK, own);
    assert.match(project.adopt(project.folder, '--only', 'wipe').stderr, /high: .*destroys[^]*--accept-risk/);
    assert.ok(!project.has('.claude/skills/wipe'));
  });

test('an overlap with the library is shown', (context) => {
  const text = (name: string): string =>
    `---\nname: ${name}\ndescription: Totals wages. Use when the user says "run the payroll".\n---\n\nAdd ${name}.\n`;
  const project = withPack(
    context,
    { 'pay/SKILL.md': text('pay') },
    { '.claude/skills/wages/SKILL.md': text('wages') },
  );
  assert.match(project.adopt(project.folder).stderr, /pay\/SKILL.md:\d+ warning: .*wages/);
});

test('an update is reviewed, but what was accepted is not asked again', (context) => {
  const project = withPack(context, { 'pay/SKILL.md': named('pay') });
  project.adopt(project.folder);
  project.write('~/pack/pay/evals/a.md', WIPE);
  assert.equal(project.cli(['update', 'pay', '--yes']).status, 2);
  assert.ok(!project.has('.claude/skills/pay/evals'));
  assert.equal(project.cli(['update', 'pay', '--accept-risk']).status, 0);
  project.write('~/pack/pay/SKILL.md', named('pay', 'More.'));
  assert.equal(project.cli(['update', 'pay', '--yes']).status, 0);
});
