import { UserError, causeOf } from '../support/errors';
import { isOutside, join } from '../support/paths';
import type { WritableFiles } from '../workspace/files';
import { StaleError, sameContent, type Content, type FileChange } from './change-set';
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

export function assertApplicable(files: WritableFiles, changes: readonly FileChange[]): void {
  for (const { path } of changes) assertInsideWorkspace(files, path);
  // Where letter case is ignored, a rename by case finds the old file at its new path.
  const removed = changes.filter(({ after }) => !after).map(({ path }) => files.realPath(path));
  for (const { path, before } of changes) {
    if (!before && removed.includes(files.realPath(path))) continue;
    if (!sameContent(files.readBytes(path), before)) {
      throw new StaleError(`${path} has changed in the meantime, so nothing was written.`);
    }
  }
}

function put(files: WritableFiles, path: string, content: Content): void {
  if (content) files.write(path, content);
  else files.remove(path);
}

function rollBack(files: WritableFiles, { changes }: ChangeRecord): void {
  for (const { path, before, after } of changes.toReversed()) {
    assertInsideWorkspace(files, path);
    // Anything else is the old content, or a later edit by the user.
    if (sameContent(files.readBytes(path), after)) put(files, path, before);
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
  assertApplicable(files, record.changes);
  files.write(JOURNAL, serializeRecord(record));
  for (const { path, after } of record.changes) {
    try {
      put(files, path, after);
    } catch (error) {
      rollBack(files, record);
      throw new UserError(`Cannot write ${path}: ${causeOf(error)}. Nothing was changed.`);
    }
  }
  files.remove(JOURNAL);
}
