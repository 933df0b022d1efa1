import { unique } from '../support/collections';
import { UserError, causeOf } from '../support/errors';
import { contains, isInHome, isOutside, join, parent, selfAndAncestors } from '../support/paths';
import type { WritableFiles } from '../workspace/files';
import {
  GLOBAL_FILES,
  StaleError,
  UnconfirmedError,
  sameContent,
  type ChangeSet,
  type Content,
} from './change-set';
import { HISTORY, parseRecord, serializeRecord, type ChangeRecord } from './records';

// The journal is written before the first file and removed after the last. If it is still there
// when the next change begins, its writer died, and what it had written is rolled back.
const JOURNAL = `${HISTORY}/pending.json`;

export function assertInsideWorkspace(files: WritableFiles, path: string): void {
  const escapes = (candidate: string): boolean =>
    isOutside(candidate) || /(?:^|\/)\.git(?:\/|$)/i.test(candidate);
  if (escapes(join(path)) || escapes(files.realPath(path))) {
    throw new UserError(`${path} leads outside the workspace's own files, so nothing was changed.`);
  }
}

export function assertApplicable(files: WritableFiles, { changes, confirmed = [] }: ChangeSet): void {
  const global = changes.map(({ path }) => path).filter((path) => GLOBAL_FILES.includes(path));
  if (global.some((path) => !confirmed.includes(path))) throw new UnconfirmedError(global);
  for (const { path } of changes) if (!global.includes(path)) assertInsideWorkspace(files, path);
  // Where letter case is ignored, a rename by case finds the old file at its new path.
  const removed = changes.filter(({ after }) => !after).map(({ path }) => files.realPath(path));
  for (const { path, before } of changes) {
    if (!before && removed.includes(files.realPath(path))) continue;
    if (!sameContent(files.readBytes(path), before)) {
      throw new StaleError(`${path} has changed in the meantime, so nothing was written.`);
    }
  }
}

function put(files: WritableFiles, path: string, content: Content, isExecutable?: boolean): void {
  if (content) files.write(path, content, isExecutable);
  else files.remove(path);
}

function rollBack(files: WritableFiles, { changes, confirmed = [] }: ChangeRecord): void {
  for (const { path, before, after, isExecutable } of changes.toReversed()) {
    // A journal that was found on disk confirms nothing.
    if (GLOBAL_FILES.includes(path) && !confirmed.includes(path)) continue;
    if (!confirmed.includes(path)) assertInsideWorkspace(files, path);
    // Anything else is the old content, or a later edit by the user.
    if (sameContent(files.readBytes(path), after)) put(files, path, before, isExecutable);
  }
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

/** Writes all of the changes or none. Call it within `asOnlyWriter`. */
export function transact(files: WritableFiles, record: ChangeRecord): void {
  assertApplicable(files, record);
  files.write(JOURNAL, serializeRecord(record));
  for (const { path, after, isExecutable } of record.changes) {
    try {
      put(files, path, after, isExecutable);
    } catch (error) {
      rollBack(files, record);
      throw new UserError(`Cannot write ${path}: ${causeOf(error)}. Nothing was changed.`);
    }
  }
  files.remove(JOURNAL);
  // An agent would take a skill's empty folder for a broken skill.
  const emptied = record.changes.filter(
    ({ path, after }) => !after && !isInHome(path) && !contains(HISTORY, path),
  );
  const folders = unique(emptied.flatMap(({ path }) => selfAndAncestors(parent(path)).slice(0, -1)));
  for (const folder of folders.sort().reverse()) files.removeFolderIfEmpty(folder);
}
