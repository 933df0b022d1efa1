import { unique } from '../support/collections';
import { contains } from '../support/paths';
import { everythingAt } from '../workspace/all-files';
import type { Files } from '../workspace/files';
import { Tree } from '../workspace/tree';
import type { FileChange } from './change-set';
import { HISTORY } from './records';

/** Every file and link that `changes` touch, with a moved folder spelt out. Call it before they are applied. */
export function touchedFiles(files: Files, changes: readonly FileChange[]): string[] {
  const tree = new Tree(files);
  const paths = changes.flatMap(({ path, kind, to }) => {
    if (kind !== 'move') return kind === 'folder' ? [] : path;
    const moved = everythingAt(tree, path).map((one) => one.path);
    return to === undefined ? moved : [...moved, ...moved.map((one) => to + one.slice(path.length))];
  });
  return unique(paths).filter((path) => !contains(HISTORY, path));
}
