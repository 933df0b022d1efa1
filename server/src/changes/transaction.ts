import { causeOf, UserError } from '../support/errors';
import { child } from '../support/paths';
import { list, quote } from '../support/wording';
import { entryAt, type Files, type WritableFiles } from '../workspace/files';
import { assertApplicable, assertInsideWorkspace, assertStoreIsNotLinked } from './guards';
import { HISTORY, namesInHistory, readRecord, writeRecord, type ChangeRecord } from './records';
import { carryOut, inOrder, rollBack } from './steps';

// A journal is written before the first file, and is gone after the last. One that stays shows that its writer died.

export const LOCK = `${HISTORY}/lock`;
const JOURNAL_NAME = /^pending(?:-\d+)?\.json$/;

export interface Journal {
  path: string;
  /** Why it cannot be read, if it cannot. */
  record: ChangeRecord | UserError;
}

/** An earlier change was interrupted, and must be settled before another is made. */
export class InterruptedError extends UserError {}

export function journalsIn(files: Files): { own?: Journal; foreign: string[] } {
  const { local, foreign } = namesInHistory(files, JOURNAL_NAME);
  let own: Journal | undefined;
  for (const name of local) {
    let record: Journal['record'] | undefined;
    try {
      record = readRecord(files, name);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      record = error;
    }
    if (record) own ??= { path: child(HISTORY, name), record };
    else if (entryAt(files, child(HISTORY, name))) foreign.push(name);
  }
  return { own, foreign: foreign.map((name) => child(HISTORY, name)) };
}

export function assertNotInterrupted(files: Files): void {
  const record = journalsIn(files).own?.record;
  if (!record) return;
  const what = record instanceof Error ? 'An earlier change' : quote(record.title);
  throw new InterruptedError(
    `${what} was interrupted, so nothing else can be written until you roll it back or keep it.`,
  );
}

export function asOnlyWriter<T>(files: WritableFiles, action: () => T): T {
  assertInsideWorkspace(files, { path: LOCK });
  assertStoreIsNotLinked(files, LOCK);
  try {
    return files.whileLocked(LOCK, () => {
      const gitIgnore = `${HISTORY}/.gitignore`;
      if (!entryAt(files, gitIgnore)) files.write(gitIgnore, Buffer.from('*\n'));
      return action();
    });
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot write to ${HISTORY}: ${causeOf(error)}.`);
  }
}

/** A journal that came with a clone may have the usual name. */
function freeJournalPath(files: Files, attempt = 1): string {
  const path = child(HISTORY, attempt === 1 ? 'pending.json' : `pending-${attempt}.json`);
  return entryAt(files, path) ? freeJournalPath(files, attempt + 1) : path;
}

/** Writes all of the changes or none. `finish` makes them final, and does away with the journal. Call it within `asOnlyWriter`. */
export function transact(
  files: WritableFiles,
  record: ChangeRecord,
  finish: (journal: string) => void,
): void {
  assertApplicable(files, record);
  const journal = freeJournalPath(files);
  writeRecord(files, journal, { ...record, head: files.git?.head() });
  const steps = inOrder(record.changes);
  let made = 0;
  try {
    for (const change of steps) {
      carryOut(files, change);
      made++;
    }
    finish(journal);
  } catch (error) {
    const failure = `Cannot write ${steps[made]?.path ?? HISTORY}: ${causeOf(error).replace(/\.$/, '')}.`;
    const left = rollBack(files, steps.slice(0, made)).map(({ change }) => change.path);
    if (left.length) throw new InterruptedError(`${failure} ${list(left)} could not be put back.`);
    files.remove(journal);
    throw new UserError(`${failure} Nothing was changed.`);
  }
}
