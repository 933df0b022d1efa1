import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, CODEX, skill } from '../support/workspace';

const HOME = '.claude/skills/pay';
const PRIVATE = [
  'by-root.txt',
  'by-own.txt',
  'by-exclude.txt',
  'by-user.txt',
  'cache',
  'to-env.txt',
  'to-home.txt',
];

function withPrivateFiles(context, files = { [CLAUDE]: skill() }) {
  const project = projectOnDisk(context, files);
  project.git('init', '-q');
  const more = {
    '.gitignore': `/${HOME}/by-root.txt\n/${HOME}/cache/\n/.env\n/.claude/rules/mine.md\n`,
    '.git/info/exclude': `/${HOME}/by-exclude.txt\n`,
    '~/.config/git/ignore': `**/${HOME}/by-user.txt\n`,
    [`${HOME}/.gitignore`]: 'by-own.txt\n',
    [`${HOME}/to-env.txt`]: { link: '../../../.env' },
    [`${HOME}/to-home.txt`]: { link: project.at('~/key') },
    ...Object.fromEntries(
      [
        '.env',
        '~/key',
        '.claude/rules/mine.md',
        `${HOME}/cache/a.txt`,
        ...PRIVATE.slice(0, 4).map((name) => `${HOME}/${name}`),
      ].map((path) => [path, 'hush\n']),
    ),
  };
  for (const [path, content] of Object.entries(more)) project.write(path, content);
  return project;
}

const assertNamed = (said, names) =>
  assert.deepEqual(
    names.filter((name) => !said.includes(name)),
    [],
  );

for (const args of [
  ['sync', '--from', '.claude', '--to', 'codex,cursor'],
  ['sync', 'setup', '--to', 'claude-code,codex'],
]) {
  test(`"${args.join(' ')}" shares nothing private, and names it`, (context) => {
    const project = withPrivateFiles(context);
    assertNamed(project.cli(args).stderr, [...PRIVATE, 'mine.md']);
    assert.deepEqual([project.committable('hush'), existsSync(project.at(CODEX))], [[], true]);
    assert.deepEqual(project.json(['sync']).files, []);
  });
}

test('export shares nothing private, and names it', (context) => {
  const project = withPrivateFiles(context);
  assertNamed(project.cli(['export', 'pay', '--output', 'pay.zip']).stderr, PRIVATE);
  assert.deepEqual(Object.keys(unzipSync(readFileSync(project.at('pay.zip')))), [
    'pay/SKILL.md',
    'pay/.gitignore',
  ]);
});

test('contribute shares nothing private, and names it', (context) => {
  const project = withPrivateFiles(context, { '~/up/pay/SKILL.md': skill() });
  const adopter = projectOnDisk(context);
  adopter.cli(['adopt', project.at('~/up'), '--yes']);
  for (const [path, content] of Object.entries(adopter.snapshot()))
    project.write(path.slice(adopter.root.length + 1), Buffer.from(content, 'base64'));
  assertNamed(project.cli(['contribute', 'pay', '--reason', 'It helps']).stderr, PRIVATE);
  assert.deepEqual(project.committable('hush'), []);
});

test('a local rule is private even if git does not ignore it', (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill(), '.claude/rules/me.local.md': 'hush\n' });
  assert.match(
    project.cli(['sync', '--from', '.claude', '--to', 'codex,cursor']).stderr,
    /Left out.*me\.local\.md/,
  );
  assert.match(project.cli(['export', 'me.local', '--output', 'a.zip']).stderr, /Nothing was exported/);
  assert.equal(Object.values(project.layout()).filter((text) => text.includes('hush')).length, 1);
});

test('an ignored source is synced only to where git ignores it too, unless it was added by force', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    [`${HOME}/a.md`]: '',
    '.gitignore': '.claude/\n.cursor/\n',
  });
  project.git('init', '-q');
  project.cli(['sync', '--from', '.claude', '--to', 'codex,cursor']);
  const copies = () => [CODEX, '.cursor/skills/pay/a.md'].map((path) => existsSync(project.at(path)));
  assert.deepEqual(copies(), [false, true]);
  project.git('add', '-f', '.claude');
  project.cli(['sync']);
  assert.deepEqual(copies(), [true, true]);
});

test('a rename is refused if a pattern that it cannot change would stop covering a file', (context) => {
  const project = withPrivateFiles(context);
  assert.match(
    project.cli(['rename', 'pay', 'wages']).stderr,
    /no longer ignore \S+by-exclude\.txt and \S+by-user\.txt\./,
  );
  assert.ok(existsSync(project.at(CLAUDE)));
});
