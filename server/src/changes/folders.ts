import { decode } from '../documents/encoding';
import { AGENT_FOLDERS } from '../hosts/locations';
import { unique } from '../support/collections';
import { child, isInHome, parent, selfAndAncestors } from '../support/paths';
import type { WritableFiles } from '../workspace/files';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored } from '../workspace/stored';
import { Tree } from '../workspace/tree';
import { PRESENT, type FileChange } from './change-set';
import { assertStoreIsNotLinked } from './guards';
import { HISTORY } from './records';

/** The folders that stood empty before we wrote into them, and so are the user's. */
const FOUND_EMPTY = `${HISTORY}/found-empty.json`;

const foldersAbove = (paths: readonly string[]): string[] =>
  unique(paths.filter((path) => !isInHome(path)).flatMap((path) => selfAndAncestors(parent(path)))).filter(
    Boolean,
  );

function foundEmpty(files: WritableFiles): string[] {
  try {
    const { folders } = parseStored(decode(files.readBytes(FOUND_EMPTY) ?? PRESENT).text);
    return Array.isArray(folders) ? folders.map(String) : [];
  } catch {
    return [];
  }
}

function rememberEmpty(files: WritableFiles, known: readonly string[], found: readonly string[]): void {
  if (found.every((folder) => known.includes(folder))) return;
  assertStoreIsNotLinked(files, FOUND_EMPTY);
  files.write(FOUND_EMPTY, serializeStored({ folders: unique([...known, ...found]) }));
}

const linkedFolders = (tree: Tree): string[] =>
  [...AGENT_FOLDERS]
    .flatMap((folder) => [folder, ...[...tree.entries(folder).keys()].map((name) => child(folder, name))])
    .filter((path) => tree.entry(path)?.isLink)
    .map((path) => tree.realPath(path));

/**
 * `changes`, with the folders that they need and those that they empty, so that undo can put each back as it was.
 * An emptied folder goes because an agent would take it for a broken skill.
 */
export function withFolders(files: WritableFiles, changes: readonly FileChange[]): FileChange[] {
  const tree = new Tree(files);
  const named = new Set(changes.map(({ path }) => path));
  const needed = foldersAbove(changes.flatMap(({ path, after, to }) => to ?? (after ? path : [])));
  const created = needed.filter((folder) => !tree.entry(folder) && !named.has(folder));
  const known = foundEmpty(files);
  rememberEmpty(
    files,
    known,
    needed.filter((folder) => tree.isFolder(folder) && tree.entries(folder).size === 0),
  );

  const removals = changes.filter(({ kind, after }) => kind !== 'move' && !after).map(({ path }) => path);
  const gone = new Set(removals);
  const asked = changes.flatMap(({ path, kind, after }) => (kind === 'folder' && after ? path : []));
  const kept = new Set([...needed, ...asked, ...known, ...(gone.size ? linkedFolders(tree) : [])]);
  const emptied = foldersAbove(removals)
    .sort()
    .reverse()
    .filter((folder) => {
      const isEmptied = [...tree.entries(folder).keys()].every((name) => gone.has(child(folder, name)));
      return isEmptied && !kept.has(folder) && !gone.has(folder) && gone.add(folder);
    });
  return [
    ...changes.filter(({ kind, before, after }) => kind !== 'folder' || !before || !after),
    ...created.map((path): FileChange => ({ kind: 'folder', path, before: undefined, after: PRESENT })),
    ...emptied.map((path): FileChange => ({ kind: 'folder', path, before: PRESENT, after: undefined })),
  ];
}
