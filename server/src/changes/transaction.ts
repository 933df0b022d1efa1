import { decode } from '../documents/encoding';
import { unique } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { contains, isInHome, isOutside, join, parent, selfAndAncestors } from '../support/paths';
import { draftOf, type WritableFiles } from '../workspace/files';
import {
  contentAt,
  GLOBAL_FILES,
  sameContent,
  StaleError,
  UnconfirmedError,
  type ChangeSet,
  type Content,
  type FileChange,
} from './change-set';
import { HISTORY, parseRecord, serializeRecord, type ChangeRecord } from './records';

// The journal is written before the first file and removed after the last. If it is still there
// at the next start, its writer died, and what it had written is rolled back.
const JOURNAL = `${HISTORY}/pending.json`;

export function assertInsideWorkspace(files: WritableFiles, path: string, isLink = false): void {
  const escapes = (candidate: string): boolean =>
    isOutside(candidate) || /(?:^|\/)\.git(?:\/|$)/i.test(candidate);
  if (escapes(join(path)) || escapes(files.realPath(isLink ? parent(path) : path))) {
    throw new UserError(`${path} leads outside the workspace's own files, so nothing was changed.`);
  }
}

export function assertApplicable(files: WritableFiles, { changes, confirmed = [] }: ChangeSet): void {
  const global = changes.map(({ path }) => path).filter((path) => GLOBAL_FILES.includes(path));
  if (global.some((path) => !confirmed.includes(path))) throw new UnconfirmedError(global);
  for (const { path, isLink } of changes)
    if (!global.includes(path)) assertInsideWorkspace(files, path, isLink);
  // Where letter case is ignored, a rename by case finds the old file at its new path.
  const removed = new Set(changes.filter(({ after }) => !after).map(({ path }) => files.realPath(path)));
  for (const change of changes) {
    if (!change.before && removed.has(files.realPath(change.path))) continue;
    if (!sameContent(contentAt(files, change), change.before))
      throw new StaleError(`${change.path} has changed in the meantime, so nothing was written.`);
  }
}

function put(files: WritableFiles, { path, isLink, isExecutable }: FileChange, content: Content): void {
  // Asked again, since an earlier change may have put a link in the way.
  if (!GLOBAL_FILES.includes(path)) assertInsideWorkspace(files, path, isLink);
  if (!content) files.remove(path);
  else if (isLink) files.writeLink(path, decode(content).text);
  else files.write(path, content, isExecutable);
}

/** An agent would take an emptied folder for a broken skill. */
function removeEmptied(files: WritableFiles, paths: readonly string[]): void {
  const own = paths.filter((path) => !isInHome(path) && !contains(HISTORY, path));
  for (const folder of unique(own.flatMap((path) => selfAndAncestors(parent(path)).slice(0, -1)))
    .sort()
    .reverse())
    files.removeFolderIfEmpty(folder);
}

function rollBack(files: WritableFiles, { changes, confirmed = [] }: ChangeRecord): void {
  // A journal that was found on disk confirms nothing.
  const own = changes.filter(({ path }) => !GLOBAL_FILES.includes(path) || confirmed.includes(path));
  for (const change of own.toReversed()) {
    if (!isInHome(change.path))
      put(files, { ...change, path: draftOf(change.path), isLink: true }, undefined);
    // Anything else is the old content, or a later edit by the user.
    if (sameContent(contentAt(files, change), change.after)) put(files, change, change.before);
  }
  removeEmptied(
    files,
    own.filter(({ before }) => !before).map(({ path }) => path),
  );
  files.remove(JOURNAL);
}

/** Runs `action` as the only writer, after rolling back what a killed writer left. */
export function asOnlyWriter<T>(files: WritableFiles, action: () => T): T {
  assertInsideWorkspace(files, JOURNAL);
  try {
    return files.whileLocked(`${HISTORY}/lock`, () => {
      const gitIgnore = `${HISTORY}/.gitignore`;
      if (!files.readBytes(gitIgnore)) files.write(gitIgnore, Buffer.from('*\n'));
      const journal = files.readBytes(JOURNAL);
      if (journal) rollBack(files, parseRecord(JOURNAL, journal));
      return action();
    });
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot write to ${HISTORY}: ${causeOf(error)}.`);
  }
}

/** Rolls back a change whose writer was killed. Returns what to tell the user, if anything. */
export function recover(files: WritableFiles): string | undefined {
  try {
    const journal = files.readBytes(JOURNAL);
    if (!journal) return undefined;
    const last = asOnlyWriter(files, () => parseRecord(JOURNAL, journal).changes.at(-1));
    // Its writer may only have been slow.
    return last && sameContent(contentAt(files, last), last.after)
      ? undefined
      : 'A change was cut off midway, and has been rolled back.';
  } catch (error) {
    return causeOf(error);
  }
}

/** Writes all of the changes or none. Call it within `asOnlyWriter`. */
export function transact(files: WritableFiles, record: ChangeRecord): void {
  assertApplicable(files, record);
  files.write(JOURNAL, serializeRecord(record));
  for (const change of record.changes) {
    try {
      put(files, change, change.after);
    } catch (error) {
      rollBack(files, record);
      throw new UserError(`Cannot write ${change.path}: ${causeOf(error)}. Nothing was changed.`);
    }
  }
  files.remove(JOURNAL);
  removeEmptied(
    files,
    record.changes.filter(({ after }) => !after).map(({ path }) => path),
  );
}
