import assert from 'node:assert/strict';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, skill } from '../support/workspace';

const HAS_MODES = { skip: process.platform === 'win32' };
const FILES = {
  [CLAUDE]: skill(),
  '.claude/skills/pay/rates.md': { text: 'Ten.\n', mode: 0o600 },
  '.claude/skills/pay/sum.sh': { text: 'true\n', mode: 0o750 },
  '.claude/skills/pay/out': { folder: true, mode: 0o700 },
  '.claude/rules/money.md': { text: 'Store cents.\n', mode: 0o640 },
  '.cursor': { folder: true },
};

for (const [args, copy] of [
  [['rename', 'pay', 'wages'], '.claude/skills/wages'],
  [['sync', '--from', '.claude', '--to', 'cursor'], '.cursor/skills/pay'],
  [['sync', 'setup'], 'agent-source/skills/pay'],
  [['export', 'pay', '--output', 'out'], 'out/pay'],
  [['delete', 'pay']],
  [['delete', 'money']],
]) {
  test(`modes and empty folders survive "${args.join(' ')}", and its undo`, HAS_MODES, (context) => {
    const project = projectOnDisk(context, FILES);
    const start = project.layout();
    assert.equal(project.cli(args).status, 0);
    if (copy)
      assert.deepEqual(
        ['rates.md', 'sum.sh', 'out'].map((name) => project.mode(`${copy}/${name}`)),
        [0o600, 0o750, 0o700],
      );
    project.cli(['undo']);
    assert.deepEqual(project.layout(), start);
  });
}

test('clean removes the folders that sync made, and leaves one that stood empty before', (context) => {
  const project = projectOnDisk(context, FILES);
  project.cli(['sync', '--from', '.claude', '--to', 'cursor,codex']);
  project.cli(['sync', 'clean']);
  assert.deepEqual(
    ['.cursor', '.cursor/skills', '.agents'].map((path) => existsSync(project.at(path))),
    [true, false, false],
  );
});

test('a change of mode alone makes a copy stale, and sync brings it over', HAS_MODES, (context) => {
  const project = projectOnDisk(context, FILES);
  project.cli(['sync', '--from', '.claude', '--to', 'cursor']);
  chmodSync(project.at('.claude/skills/pay/sum.sh'), 0o640);
  assert.match(project.cli(['status']).stdout, /stale +\.cursor\/skills\/pay\/sum\.sh/);
  project.cli(['sync']);
  assert.equal(project.mode('.cursor/skills/pay/sum.sh'), 0o640);
});

test('rename and delete move a folder without reading it', (context) => {
  const heavy = 'node_modules/big/index.js';
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    [`.claude/skills/pay/${heavy}`]: 'x'.repeat(1e6),
  });
  const { ino } = statSync(project.at(`.claude/skills/pay/${heavy}`));
  for (const args of [['rename', 'pay', 'wages'], ['delete', 'wages'], ['undo']]) project.cli(args);
  assert.equal(statSync(project.at(`.claude/skills/wages/${heavy}`)).ino, ino);
  assert.ok(statSync(project.at('.skillwright/history/000001.json')).size < 10_000);
});
