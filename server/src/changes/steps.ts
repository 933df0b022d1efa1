import { decode } from '../documents/encoding';
import { compareText } from '../support/collections';
import { errorCode } from '../support/errors';
import { isInHome } from '../support/paths';
import { draftOf, entryAt, type WritableFiles } from '../workspace/files';
import { contentAt, GLOBAL_FILES, moveOf, sameContent, type FileChange } from './change-set';
import { assertInsideWorkspace } from './guards';

// Single changes: their order, how each is made, and how it is taken back.

function phaseOf({ kind, after }: FileChange): number {
  if (kind === 'move') return 3;
  if (kind === 'folder') return after ? 1 : 4;
  return after ? 2 : 0;
}

/** Removals, new folders from the top down, writes, moves, then emptied folders from the bottom up. */
export function inOrder(changes: readonly FileChange[]): FileChange[] {
  return changes.toSorted((a, b) => {
    const byDepth = a.after ? compareText(a.path, b.path) : compareText(b.path, a.path);
    return phaseOf(a) - phaseOf(b) || (a.kind === 'folder' ? byDepth : 0);
  });
}

export function inverseOf(change: FileChange): FileChange {
  const { path, kind, to, before, after, modeBefore, modeAfter } = change;
  if (kind === 'move') return moveOf(to ?? path, path);
  return { ...change, before: after, after: before, modeBefore: modeAfter, modeAfter: modeBefore };
}

export function carryOut(files: WritableFiles, change: FileChange): void {
  const { path, kind, to, after, modeAfter, leadsToFolder = false } = change;
  // Asked again, since an earlier change may have put a link in the way.
  if (!GLOBAL_FILES.includes(path)) assertInsideWorkspace(files, change);
  if (kind === 'move') files.move(path, to ?? path);
  else if (kind === 'folder' && after) files.makeFolder(path, modeAfter);
  else if (kind === 'folder') files.removeFolderIfEmpty(path);
  else if (!after) files.remove(path);
  else if (kind === 'link') files.writeLink(path, decode(after).text, leadsToFolder);
  else files.write(path, after, modeAfter);
}

/** Takes a change back if it was made. False if what is there is neither its start nor its result. */
function takeBack(files: WritableFiles, change: FileChange): boolean {
  const { path, kind, to = path, before, after, modeBefore, modeAfter } = change;
  if (kind === 'move') {
    const isHome = entryAt(files, path) !== undefined;
    if (isHome === (entryAt(files, to) !== undefined)) return false;
    if (!isHome) carryOut(files, inverseOf(change));
    return true;
  }
  if (kind !== 'folder' && !isInHome(path))
    carryOut(files, { kind: 'link', path: draftOf(path), before: undefined, after: undefined });
  const current = contentAt(files, change);
  const isUntouched = sameContent(current, before) && (!before || !after || modeBefore === modeAfter);
  if (isUntouched) return true;
  if (!sameContent(current, after)) return sameContent(current, before);
  carryOut(files, inverseOf(change));
  return true;
}

export interface Unrestored {
  change: FileChange;
  /** Absent where the file was edited since. */
  error?: unknown;
}

/** Takes back as much of `changes` as was made, and returns what it could not. */
export function rollBack(files: WritableFiles, changes: readonly FileChange[]): Unrestored[] {
  return inOrder(changes)
    .reverse()
    .flatMap((change) => {
      try {
        return takeBack(files, change) ? [] : { change };
      } catch (error) {
        // A folder now stands where the file was.
        return errorCode(error) === 'EISDIR' ? { change } : { change, error };
      }
    });
}
