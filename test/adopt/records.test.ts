import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hashOf } from '../../server/src/sync/outputs';
import { named, POSIX_ONLY, withPack } from './packs';

const PAY = '.claude/skills/pay';
const RECORD = '.skillwright/adopted/pay-abc123.json';
const entry = (text: string) => ({ hash: hashOf(Buffer.from(text)), text });

/** In the form that the first release wrote. */
const recordOf = (fields: object = {}, files: object = {}): string =>
  JSON.stringify({
    version: 1,
    path: PAY,
    source: '../home/pack',
    name: 'pay',
    time: '2026-01-01T00:00:00.000Z',
    files: { 'SKILL.md': entry(named('pay')), ...files },
    ...fields,
  });

const adopted = (context, own: Record<string, unknown>, home = PAY) =>
  withPack(
    context,
    { 'pay/SKILL.md': named('pay', 'Newer.') },
    { [`${home}/SKILL.md`]: named('pay'), ...own },
  );

test("an early record works, its source is named first, and another's damage does not matter", (context) => {
  const project = adopted(context, {
    [RECORD]: recordOf(),
    '.skillwright/adopted/a.json': `{"path": ".claude/skills/tax", "name": "${PAY}", <<<<<<<`,
    '.skillwright/adopted/b.json': '\0',
  });
  assert.match(project.cli(['update', 'pay', '--yes']).stderr, /^Fetching "pay" from ..\/home\/pack\n/);
  assert.match(project.read(`${PAY}/SKILL.md`), /Newer/);
});

test('a record is found through a link, and then holds the real path', POSIX_ONLY, (context) => {
  const own = { [RECORD]: recordOf(), '.claude/skills': { link: '../.agents/skills' } };
  const project = adopted(context, own, '.agents/skills/pay');
  assert.equal(project.cli(['update', 'pay', '--yes']).status, 0);
  assert.equal(JSON.parse(project.read(RECORD)).path, '.agents/skills/pay');
});

test('a record is found when its path has become an output of sync', (context) => {
  const project = adopted(context, { [RECORD]: recordOf() });
  project.cli(['sync', 'setup', '--from', 'agent-source', '--to', 'claude-code,codex']);
  project.cli(['update', 'pay', '--yes']);
  assert.match(project.read('agent-source/skills/pay/SKILL.md'), /Newer/);
});

for (const name of [
  '../../../mine.txt',
  'a/../../../../mine.txt',
  '..\\..\\..\\mine.txt',
  '/mine.txt',
  '.git/config',
])
  test(`a record that lists ${name} is refused`, (context) => {
    const project = adopted(context, {
      [RECORD]: recordOf({}, { [name]: entry('Mine.') }),
      'mine.txt': 'Mine.',
    });
    const before = project.snapshot();
    assert.match(project.cli(['update', 'pay', '--yes']).stderr, /could lead out/);
    assert.deepEqual(project.snapshot(), before);
  });

test('an update neither deletes nor writes through a link out of the skill', POSIX_ONLY, (context) => {
  const project = adopted(context, {
    [RECORD]: recordOf({}, { 'out/mine.txt': entry('Mine.') }),
    'src/mine.txt': 'Mine.',
    [`${PAY}/out`]: { link: '../../../src' },
    [`${PAY}/loose.txt`]: { link: '../../../src/loose.txt' },
  });
  for (const name of ['out/new.txt', 'loose.txt']) project.write(`~/pack/pay/${name}`, 'New.');
  assert.match(project.cli(['update', 'pay', '--yes', '--overwrite']).stderr, /through a link/);
  assert.deepEqual(
    ['mine', 'new', 'loose'].map((name) => project.has(`src/${name}.txt`)),
    [true, false, false],
  );
});

test('a source is never an option, a helper program or a repository that came with the clone', (context) => {
  const project = adopted(context, { 'vendor/HEAD': 'ref: refs/heads/main\n', 'vendor/objects/.keep': '' });
  for (const [source, reason] of [
    ['--version', /does not exist/],
    ['ext::true', /does not exist/],
    ['-V@git.invalid:x', /taken for an option/],
    ['ssh://-V/x', /taken for an option/],
    [`${project.url}#--version`, /not the name of a branch/],
    ['vendor', /bare repository inside/],
  ]) {
    project.write(RECORD, recordOf({ source }));
    const { status, stderr } = project.cli(['update', 'pay', '--yes']);
    assert.equal(status, 2);
    assert.match(stderr, reason);
  }
});

test("adopting again after a rename leaves the renamed skill's record alone", (context) => {
  const project = withPack(context, { 'pay/SKILL.md': named('pay') });
  project.adopt(project.folder);
  project.cli(['rename', 'pay', 'wages']);
  project.adopt(project.folder);
  for (const name of ['pay', 'wages']) assert.match(project.cli(['update', name]).stderr, /up to date/);
});

test('a file that upstream turned into a folder gives way in a second update', (context) => {
  const project = adopted(context, {
    [RECORD]: recordOf({}, { notes: entry('Old.') }),
    [`${PAY}/notes`]: 'Old.',
  });
  project.write('~/pack/pay/notes/a.md', 'New.');
  assert.match(project.cli(['update', 'pay', '--yes']).stderr, /Update again/);
  assert.equal(project.cli(['update', 'pay', '--yes']).status, 0);
  assert.equal(project.read(`${PAY}/notes/a.md`), 'New.');
});

test('update takes the adopted skill, though its original was left in a folder that is not synced', (context) => {
  const project = adopted(context, { [RECORD]: recordOf() });
  project.cli(['sync', 'setup', '--to', 'cursor']);
  assert.equal(project.cli(['update', 'pay', '--yes']).status, 0);
  assert.match(project.read('agent-source/skills/pay/SKILL.md'), /Newer/);
});
