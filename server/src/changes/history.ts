import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { child, isInHome, parent, selfAndAncestors } from '../support/paths';
import type { Files, WritableFiles } from '../workspace/files';
import { Tree } from '../workspace/tree';
import { StaleError, contentAt, sameContent, type ChangeSet, type FileChange } from './change-set';
import { HISTORY, parseRecord, serializeRecord, type ChangeRecord } from './records';
import { asOnlyWriter, assertApplicable, assertInsideWorkspace, transact } from './transaction';

function lastNumber(files: Files): number {
  const numbers = files.list(HISTORY).map(({ name }) => Number(/^(\d+)\.json$/.exec(name)?.[1] ?? 0));
  return numbers.reduce((highest, number) => Math.max(highest, number), 0);
}

const recordPath = (number: number): string => child(HISTORY, `${String(number).padStart(6, '0')}.json`);

function missingFolders(files: Files, changes: readonly FileChange[]): string[] {
  const folders = unique(
    changes
      .filter(({ path }) => !isInHome(path))
      .flatMap(({ path }) => selfAndAncestors(parent(path)).slice(0, -1)),
  );
  const tree = new Tree(files);
  return folders.filter((folder) => !tree.entry(folder));
}

export function applyChangeSet(files: WritableFiles, { title, changes, confirmed }: ChangeSet): void {
  // Checked before the lock as well, so that a refusal leaves no trace in a fresh workspace.
  if (files.list(HISTORY).length === 0) assertApplicable(files, { title, changes, confirmed });
  asOnlyWriter(files, () => {
    const record = {
      title,
      time: new Date().toISOString(),
      createdFolders: missingFolders(files, changes),
      changes,
    };
    const entry = {
      path: recordPath(lastNumber(files) + 1),
      before: undefined,
      after: serializeRecord(record),
    };
    transact(files, { ...record, confirmed, changes: [...changes, entry] });
  });
}

interface UndoPlan extends ChangeRecord {
  entry: FileChange;
}

/** The change set that reverses the last one, or undefined if there is none. */
export function planUndo(files: Files): UndoPlan | undefined {
  const path = recordPath(lastNumber(files));
  const bytes = files.readBytes(path);
  if (!bytes) return undefined;
  const record = parseRecord(path, bytes);
  const changes = record.changes.toReversed().flatMap((change): FileChange[] => {
    const current = contentAt(files, change);
    if (sameContent(current, change.after))
      return [{ ...change, before: change.after, after: change.before }];
    if (change.isBookkeeping || (change.after && sameContent(current, change.before))) return [];
    // Where letter case is ignored, a file that was renamed by case is still found under its old name.
    if (!change.after && files.realPath(change.path) !== change.path)
      return [{ ...change, before: undefined, after: change.before }];
    throw new StaleError(
      `${change.path} was edited after "${record.title}". Undo would lose that edit, so nothing was changed.`,
    );
  });
  return { ...record, changes, entry: { path, before: bytes, after: undefined } };
}

export function undoLastChange(files: WritableFiles, confirmed?: readonly string[]): ChangeSet {
  const nothing = new UserError('There is no change to undo.');
  if (files.list(HISTORY).length === 0) throw nothing;
  return asOnlyWriter(files, () => {
    const plan = planUndo(files);
    if (!plan) throw nothing;
    const { entry, ...record } = plan;
    for (const folder of record.createdFolders) assertInsideWorkspace(files, folder);
    transact(files, { ...record, confirmed, changes: [...record.changes, entry] });
    for (const folder of record.createdFolders.toSorted().reverse()) files.removeFolderIfEmpty(folder);
    return record;
  });
}

/** In milliseconds since 1970, or 0 if there is none. */
export function timeOfLastChange(files: Files): number {
  const path = recordPath(lastNumber(files));
  const bytes = files.readBytes(path);
  return (bytes && Date.parse(parseRecord(path, bytes).time)) || 0;
}

/** Newest first. A damaged record is passed over. */
export function recordsOfHistory(files: Files): ChangeRecord[] {
  return files
    .list(HISTORY)
    .map(({ name }) => name)
    .filter((name) => /^\d+\.json$/.test(name))
    .sort()
    .reverse()
    .flatMap((name) => {
      try {
        return parseRecord(name, files.readBytes(child(HISTORY, name)) ?? new Uint8Array());
      } catch {
        return [];
      }
    });
}
