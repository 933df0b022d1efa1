import assert from 'node:assert/strict';
import { readdirSync, readlinkSync, renameSync } from 'node:fs';
import { basename, dirname, join, win32 } from 'node:path';
import { test } from 'node:test';
import { applyChangeSet, undoLastChange } from '../../server/src/changes/history';
import { planRename } from '../../server/src/library/rename';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { linkTypeFor } from '../../server/src/workspace/links';
import { isSameFolder } from '../../server/src/workspace/root';
import { Workspace } from '../../server/src/workspace/workspace';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, skill } from '../support/workspace';

/** Finds a name in any letter case, and keeps the case that it was given, as macOS and Windows do. */
class CaseBlindFiles extends DiskFiles {
  failsAfterMoves = false;

  absolute(path) {
    const spelt = (absolute) => {
      if (absolute.length <= this.root.length) return absolute;
      const folder = spelt(dirname(absolute));
      const names = this.#namesIn(folder);
      return join(
        folder,
        names.find((name) => name.toLowerCase() === basename(absolute).toLowerCase()) ?? basename(absolute),
      );
    };
    return spelt(super.absolute(path));
  }

  move(from, to) {
    if (this.failsAfterMoves && from.includes('pending')) throw new Error('the disk is gone');
    renameSync(this.absolute(from), join(this.absolute(dirname(to)), basename(to)));
  }

  #namesIn(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  }
}

function renaming(files, path, name) {
  const workspace = new Workspace(files);
  return planRename(workspace, workspace.inventory.byPath.get(path), name);
}

for (const [old, fresh] of [
  ['.claude/skills/Pay/SKILL.md', CLAUDE],
  ['.claude/rules/Pay.md', '.claude/rules/pay.md'],
]) {
  test(`${old} is renamed by letter case alone, rolled back and undone, where case is ignored`, (context) => {
    const project = projectOnDisk(context, {
      [old]: skill({ name: 'Pay' }),
      'CLAUDE.md': `See [it](${old}).\n`,
    });
    const files = new CaseBlindFiles(project.root);
    const start = project.layout();
    files.failsAfterMoves = true;
    assert.throws(() => applyChangeSet(files, renaming(files, old, 'pay')), /Nothing was changed/);
    assert.deepEqual(project.layout(), start);
    files.failsAfterMoves = false;
    applyChangeSet(files, renaming(files, old, 'pay'));
    assert.match(project.layout()[fresh], /name: pay/);
    assert.equal(project.read('CLAUDE.md'), `See [it](${fresh}).\n`);
    undoLastChange(files);
    assert.deepEqual(project.layout(), start);
  });
}

test('a move never lands on another spelling of its new name', (context) => {
  const project = projectOnDisk(context, { '.claude/rules/pay.md': 'Ours.\n' });
  const files = new CaseBlindFiles(project.root);
  const plan = renaming(files, '.claude/rules/pay.md', 'wages');
  project.write('.claude/rules/Wages.md', 'Mine.\n');
  assert.throws(() => applyChangeSet(files, plan), /in the way/);
});

test('an absolute link to a folder stays absolute, and on Windows a junction', (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill() });
  project.write('.agents/skills/pay', { link: project.at('.claude/skills/pay') });
  const types = [];
  class Watched extends DiskFiles {
    writeLink(path, target, leadsToFolder) {
      types.push(linkTypeFor(target, leadsToFolder));
      super.writeLink(path, target, leadsToFolder);
    }
  }
  const files = new Watched(project.root);
  applyChangeSet(files, renaming(files, CLAUDE, 'wages'));
  assert.equal(readlinkSync(project.at('.agents/skills/wages')), project.at('.claude/skills/wages'));
  undoLastChange(files);
  assert.deepEqual(types, ['junction', 'junction']);
  assert.deepEqual([linkTypeFor('C:\\shop\\pay', true), linkTypeFor('..\\pay', true)], ['junction', 'dir']);
});

test('a drive is the same in either letter case', () => {
  assert.ok(isSameFolder('c:\\Users\\me', 'C:\\Users\\me\\', win32));
  assert.ok(!isSameFolder('c:\\Users\\me', 'D:\\Users\\me', win32));
});
