import { unique } from '../support/collections';
import { causeOf, errorCode, UserError } from '../support/errors';
import { child, contains, isInHome, isOutside, join } from '../support/paths';
import { list, quote } from '../support/wording';
import { entryAt, type WritableFiles } from '../workspace/files';
import type { Git } from '../workspace/git';
import { contentAt, sameContent } from './change-set';
import { assertStoreIsNotLinked } from './guards';
import { HISTORY, type ChangeRecord } from './records';
import { rollBack, type Unrestored } from './steps';
import { asOnlyWriter, InterruptedError, journalsIn, LOCK } from './transaction';

/** A change whose writer died midway. */
export interface Interruption {
  summary: string;
  /** Why it is not rolled back without the user's word. */
  doubt?: string;
  isUndo: boolean;
}

function doubtAbout(git: Git | undefined, { head: then, time, changes }: ChangeRecord): string | undefined {
  const now = git?.head();
  if (!git || !now) return undefined;
  const label = (branch: string | undefined): string =>
    branch ? `the branch ${quote(branch)}` : 'no branch';
  if (then && then.branch !== now.branch)
    return `It was made on ${label(then.branch)}, and now you are on ${label(now.branch)}.`;
  // Version 1 kept only the time, which git knows to the second.
  const commit = then ? then.commit : git.commitAt(new Date((Date.parse(time) || 0) - 1000));
  if (commit === now.commit) return undefined;
  const committed = git.committedSince(commit);
  if (!committed) return 'There have been commits since then, and rolling it back may revert them.';
  const touched = changes.flatMap(({ path, to, kind }) => (kind === 'folder' ? [] : [path, to ?? path]));
  const reverted = committed.filter((file) => touched.some((path) => contains(path, file)));
  return reverted.length
    ? `Rolling it back would revert what was committed since in ${list(reverted, 'and', 5)}.`
    : undefined;
}

/** It only reads. `foreign` lists the journals that came from elsewhere, which are never acted on. */
export function interruptionIn(files: WritableFiles): { interruption?: Interruption; foreign: string[] } {
  let journals;
  try {
    journals = journalsIn(files);
  } catch (error) {
    // A history that cannot be listed is for a writer to report.
    if (errorCode(error)) return { foreign: [] };
    throw error;
  }
  const { own, foreign } = journals;
  if (!own || files.isLocked(LOCK)) return { foreign };
  const { record } = own;
  if (record instanceof Error)
    return {
      foreign,
      interruption: { summary: 'A change was interrupted.', doubt: record.message, isUndo: false },
    };
  const isUndo = record.undoes !== undefined;
  const summary = `${isUndo ? 'The undo of ' : ''}${quote(record.title)} was interrupted.`;
  return { foreign, interruption: { summary, doubt: doubtAbout(files.git, record), isUndo } };
}

function describe(files: WritableFiles, { time }: ChangeRecord, { change, error }: Unrestored): string {
  const { path, kind, to, before } = change;
  if (kind === 'move') return `${path} could not be moved back from ${to}. Check both places.`;
  const cause = error ? causeOf(error).replace(/\.$/, '') : 'it was edited since';
  const said = `${path} could not be restored, because ${cause}.`;
  if (kind || !before || (isOutside(join(path)) && !isInHome(path))) return said;
  const copy = join(HISTORY, 'unrestored', time.replace(/\W/g, '-'), path);
  assertStoreIsNotLinked(files, copy);
  files.write(copy, before, 0o600);
  return `${said} Its earlier text is in ${copy}.`;
}

function rollBackRecord(files: WritableFiles, record: ChangeRecord): string[] {
  // A journal confirms no write to the user's global files.
  const global = record.changes.filter(({ path }) => isInHome(path));
  const left: Unrestored[] = [
    ...rollBack(
      files,
      record.changes.filter((change) => !global.includes(change)),
    ),
    ...global
      .filter((change) => !sameContent(contentAt(files, change), change.before))
      .map((change) => ({ change, error: new UserError('it is outside the workspace') })),
  ];
  const notes = unique(left.map((one) => describe(files, record, one)));
  // The journal stays for another try, once the disk allows it.
  if (left.some(({ error }) => error && !(error instanceof UserError)))
    throw new InterruptedError(
      [`${quote(record.title)} was interrupted, and could not be fully rolled back.`, ...notes].join('\n'),
    );
  return [`${quote(record.title)} was interrupted, and has been rolled back.`, ...notes];
}

/** Rolls back the change that was cut off, or with `keeps` leaves the files as they are. Returns what to tell the user. */
export function recover(files: WritableFiles, { keeps = false } = {}): string[] {
  return asOnlyWriter(files, () => {
    const { own } = journalsIn(files);
    if (!own) return [];
    const { path, record } = own;
    if (record instanceof Error && !keeps) throw record;
    if (record instanceof Error || keeps) {
      // It may hold the only copy of what was overwritten.
      const kept = child(HISTORY, `cut-off-${Date.now()}.json`);
      files.move(path, kept);
      return [`The files stay as they are. The journal is now ${kept}.`];
    }
    const isFinished = record.undoes !== undefined && !entryAt(files, record.undoes);
    const notes = isFinished ? [] : rollBackRecord(files, record);
    files.remove(path);
    return notes;
  });
}
