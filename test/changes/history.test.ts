import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { applyChangeSet, undoLastChange } from '../../server/src/changes/history';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { projectOnDisk } from '../support/disk';

const change = (path, before, after) => ({
  path,
  before: before && Buffer.from(before),
  after: after && Buffer.from(after),
});
const apply = (files, ...changes) => applyChangeSet(files, { title: 'Test', changes });

test('undo walks back through creations, edits and removals, folders included', (context) => {
  const project = projectOnDisk(context, { a: 'one', b: 'gone' });
  const files = new DiskFiles(project.root);
  const start = project.snapshot();
  apply(files, change('a', 'one', 'two'), change('new/deep/c', undefined, 'c'));
  apply(files, change('b', 'gone', undefined));
  undoLastChange(files);
  undoLastChange(files);
  assert.deepEqual(project.snapshot(), start);
  assert.ok(!existsSync(project.at('new')));
  assert.throws(() => undoLastChange(files), /no change to undo/);
});

test('a stale change, and an undo over a later edit, write nothing', (context) => {
  const project = projectOnDisk(context, { a: 'one', b: 'edited' });
  const files = new DiskFiles(project.root);
  assert.throws(() => apply(files, change('a', 'one', 'two'), change('b', 'old', 'new')), /b has changed/);
  apply(files, change('a', 'one', 'two'));
  project.write('a', 'mine');
  assert.throws(() => undoLastChange(files), /would lose that edit/);
  assert.equal(project.read('a'), 'mine');
});

test('nothing is written outside the workspace, by path or by link', (context) => {
  const project = projectOnDisk(context, { out: { link: '../home' } });
  for (const path of ['../x', 'out/x', '.git/hooks/x', '~/x']) {
    assert.throws(() => apply(new DiskFiles(project.root), change(path, undefined, 'x')), /outside/, path);
  }
});

test('a failed write rolls back the files before it', (context) => {
  const project = projectOnDisk(context, { a: 'one', b: 'one' });
  class FullDisk extends DiskFiles {
    write(path, ...rest) {
      if (path === 'b') throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      super.write(path, ...rest);
    }
  }
  assert.throws(
    () => apply(new FullDisk(project.root), change('a', 'one', 'two'), change('b', 'one', 'two')),
    /disk is full/,
  );
  assert.equal(project.read('a'), 'one');
});
