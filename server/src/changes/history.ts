import { UserError } from '../support/errors';
import { child } from '../support/paths';
import { count } from '../support/wording';
import type { Files, WritableFiles } from '../workspace/files';
import { landingOf } from '../workspace/links';
import { StaleError, contentAt, pathAfter, sameContent, type ChangeSet, type FileChange } from './change-set';
import { withFolders } from './folders';
import { assertApplicable, assertSoundConfig, assertStoreIsNotLinked, savedConfigProblems } from './guards';
import { HISTORY, namesInHistory, readRecord, type ChangeRecord } from './records';
import { inverseOf } from './steps';
import { asOnlyWriter, assertNotInterrupted, transact } from './transaction';

const RECORD_NAME = /^\d{1,15}\.json$/;

function nextName(files: Files): string {
  const numbers = files.list(HISTORY).map(({ name }) => Number(/^\d{1,14}\b/.exec(name)?.[0] ?? 0));
  return String(numbers.reduce((highest, number) => Math.max(highest, number), 0) + 1).padStart(6, '0');
}

function landed(files: Files, change: FileChange): FileChange {
  if (change.kind) return change;
  assertStoreIsNotLinked(files, change.path);
  return { ...change, path: landingOf(files, change.path) };
}

/** With what undo will need: a place for what is removed whole, and the modes of the files that go. */
function completed(files: Files, change: FileChange, spare: string): FileChange {
  if (change.kind === 'move') return { ...change, to: change.to ?? spare };
  return change.after || change.kind === 'link'
    ? change
    : { ...change, modeBefore: files.modeOf(change.path) };
}

export function applyChangeSet(
  files: WritableFiles,
  { title, changes: given, confirmed }: ChangeSet,
  { isUndoable = true } = {},
): void {
  assertSoundConfig(savedConfigProblems(files));
  // Checked before the lock as well, so that a refusal leaves no trace in a fresh workspace.
  if (files.list(HISTORY).length === 0) assertApplicable(files, { title, changes: given, confirmed });
  const real = given.map((change) => landed(files, change));
  asOnlyWriter(files, () => {
    assertNotInterrupted(files);
    const name = child(HISTORY, nextName(files));
    const changes = withFolders(files, real).map((change, at) => completed(files, change, `${name}-${at}`));
    transact(files, { title, time: new Date().toISOString(), changes, confirmed }, (journal) =>
      isUndoable ? files.move(journal, `${name}.json`) : files.remove(journal),
    );
  });
}

const newestFirst = (names: readonly string[]): string[] =>
  names.toSorted((a, b) => parseInt(b) - parseInt(a));

function lastRecord(files: Files): { path: string; record: ChangeRecord } | undefined {
  for (const name of newestFirst(namesInHistory(files, RECORD_NAME).local)) {
    const record = readRecord(files, name);
    if (record) return { path: child(HISTORY, name), record };
  }
  return undefined;
}

function isRespelt(files: Files, path: string): boolean {
  const real = files.realPath(path);
  return real !== path && real.toLowerCase() === path.toLowerCase();
}

function reversed(files: Files, made: FileChange, { title, changes }: ChangeRecord): FileChange[] {
  if (made.kind === 'move') return [inverseOf(made)];
  const change = { ...made, path: pathAfter(changes, made.path) };
  const current = contentAt(files, change);
  if (sameContent(current, change.after)) {
    const mode = files.modeOf(change.path);
    // A mode that the user has set since stays.
    const isModeOurs = !change.after || mode === change.modeAfter;
    return [
      { ...inverseOf(change), modeBefore: mode, modeAfter: isModeOurs ? change.modeBefore : undefined },
    ];
  }
  // Version 1 recorded a rename as a removal and a creation, which are one file where letter case is ignored.
  if (!change.after && !change.kind && isRespelt(files, change.path)) return [inverseOf(change)];
  if (change.isBookkeeping || change.kind === 'folder' || sameContent(current, change.before)) return [];
  throw new StaleError(
    `${change.path} was edited after "${title}". Undo would lose that edit, so nothing was changed.`,
  );
}

/** The change set that reverses the last one that was made here. Throws if there is none. */
export function planUndo(files: Files): ChangeRecord & { undoes: string } {
  const last = lastRecord(files);
  if (!last) {
    const others = files.list(HISTORY).filter(({ name }) => RECORD_NAME.test(name)).length;
    const aside = `${HISTORY} has ${count(others, 'record')} from elsewhere, which undo ignores.`;
    throw new UserError(`There is no change to undo.${others ? ` ${aside}` : ''}`);
  }
  const { path, record } = last;
  const changes = record.changes.toReversed().flatMap((change) => reversed(files, change, record));
  return { title: record.title, time: new Date().toISOString(), changes, undoes: path };
}

export function undoLastChange(files: WritableFiles, confirmed?: readonly string[]): ChangeSet {
  if (files.list(HISTORY).length === 0 || !lastRecord(files)) planUndo(files);
  return asOnlyWriter(files, () => {
    assertNotInterrupted(files);
    const plan = planUndo(files);
    transact(files, { ...plan, confirmed }, (journal) => {
      files.remove(plan.undoes);
      files.remove(journal);
    });
    return plan;
  });
}

/** In milliseconds since 1970, or 0 if there is none. */
export const timeOfLastChange = (files: Files): number =>
  Date.parse(lastRecord(files)?.record.time ?? '') || 0;

/** Those that were written here, newest first. A damaged record is passed over. */
export function recordsOfHistory(files: Files): ChangeRecord[] {
  return newestFirst(namesInHistory(files, RECORD_NAME).local).flatMap((name) => {
    try {
      return readRecord(files, name) ?? [];
    } catch {
      return [];
    }
  });
}
