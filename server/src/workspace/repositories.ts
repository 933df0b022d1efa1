import { child, parent, selfAndAncestors } from '../support/paths';
import type { Tree } from './tree';

/** The submodule, or other repository within this one, that holds `path`. */
export const nestedRepositoryOf = (tree: Tree, path: string): string | undefined =>
  selfAndAncestors(tree.realPath(parent(path))).find((folder) => folder && tree.entry(child(folder, '.git')));
