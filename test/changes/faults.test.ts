import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { test } from 'node:test';
import { CLI, projectOnDisk } from '../support/disk';
import { planRename } from '../../server/src/library/rename';
import { CLAUDE, skill, workspaceOf } from '../support/workspace';

const NAMES = [...'abcdefgh'];
const sources = (body) =>
  Object.fromEntries(NAMES.map((name) => [`src/skills/${name}/SKILL.md`, skill({ name, body })]));
const contents = (project) =>
  Object.fromEntries(
    Object.entries(project.snapshot()).map(([path, bytes]) => [relative(project.root, path), bytes]),
  );
const SYNC = ['sync', '--from', 'src', '--to', 'cursor,codex,cline,gemini,copilot,windsurf'];

/** A project in which a sync changes some files and creates others. */
function pending(context) {
  const project = projectOnDisk(context, sources('Old.'));
  project.cli(['sync', '--from', 'src', '--to', 'cursor,codex,cline']);
  for (const [path, text] of Object.entries(sources('New.'))) project.write(path, text);
  return project;
}

const faulty = (at, code = '') => ({
  env: {
    NODE_OPTIONS: `-r ${JSON.stringify(resolve('test/support/fault.cjs'))}`,
    FAULT_AT: String(at),
    FAULT: code,
  },
});

test('killed at any point, every file is old or new, and the next run finishes the job', (context) => {
  const project = pending(context);
  const before = contents(project);
  project.cli(SYNC);
  const after = contents(project);
  // SKILLWRIGHT_KILLS=200 is the long run.
  for (const at of fc.sample(fc.noBias(fc.integer({ min: 1, max: 155 })), {
    seed: 8,
    numRuns: Number(process.env.SKILLWRIGHT_KILLS ?? 4),
  })) {
    project.cli(['undo']);
    assert.deepEqual(contents(project), before);
    assert.notEqual(project.cli(SYNC, faulty(at)).status, 0, `write ${at} was never reached`);
    const left = contents(project);
    for (const path of Object.keys(after))
      assert.ok([before[path], after[path]].includes(left[path]), `${path} at write ${at}`);
    assert.equal(project.cli(SYNC).status, 0);
    assert.deepEqual(contents(project), after, `at write ${at}`);
  }
});

test('a full disk changes nothing, and says so', (context) => {
  const project = pending(context);
  const before = contents(project);
  for (const at of [2, 3, 30]) {
    assert.match(project.cli(SYNC, faulty(at, 'ENOSPC')).stderr, /the disk is full/);
    assert.deepEqual(contents(project), before);
  }
});

test('a read-only file changes nothing, and is named', (context) => {
  const project = pending(context);
  const before = contents(project);
  chmodSync(project.at('.cursor/skills/h/SKILL.md'), 0o444);
  assert.match(project.cli(SYNC).stderr, /h\/SKILL.md: it is read-only/);
  assert.deepEqual(contents(project), before);
});

test('of two writers at once, each applies whole or is refused', async (context) => {
  const project = pending(context);
  const run = () =>
    new Promise((done) =>
      execFile(
        process.execPath,
        [CLI, ...SYNC],
        { cwd: project.root, env: project.env },
        (error, _, stderr) => done(error ? stderr : ''),
      ),
    );
  const complaints = (await Promise.all([run(), run(), run()])).filter(Boolean);
  assert.ok(complaints.length < 3);
  for (const complaint of complaints)
    assert.match(complaint, /nothing was written|Not overwritten|Another Skillwright/);
  assert.equal(project.cli(['status']).status, 0);
});

test('an edit is never applied to a text other than the one that it was worked out on', () => {
  const workspace = workspaceOf({ [CLAUDE]: skill() });
  const artifact = workspace.inventory.byPath.get(CLAUDE);
  workspace.document(CLAUDE);
  workspace.files.write(CLAUDE, Buffer.from(`\n${skill()}`));
  assert.throws(() => planRename(workspace, artifact, 'wages'), /has changed/);
});
