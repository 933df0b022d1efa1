import type { StagedFiles } from '../../changes/staged-files';
import { UserError } from '../../support/errors';
import { list, quote } from '../../support/wording';
import { serverRecordsOf, type EntryRecord, type ServerRecord } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import { syncSettingsOf } from '../sources';
import { fileStatuses, hashOfEntry, isBehind, textWith, type EntryStatus, type FileStatus } from './entries';
import { serverSourceIn } from './source';
import { wantedServers } from './wanted';

interface Outcome {
  records: Map<string, ServerRecord>;
  notes: string[];
  /** The files in which something was left as it is. */
  drifted: string[];
}

const describeFault = (path: string, fault: string): string =>
  `Sync cannot use ${path}, because ${fault}. It leaves the servers as they are until that is fixed.`;

/** An entry that the user wrote gets no record by matching the source, so it never becomes ours. */
function recordAfter(
  { status, expected, record, hash }: EntryStatus,
  choice?: string,
): EntryRecord | undefined {
  if (status === 'drifted' && !choice) return record;
  if (!expected) return undefined;
  const written = { hash: hashOfEntry(expected) };
  if (status === 'drifted' && choice === 'keep') return { ...written, kept: hash };
  if (status !== 'synced') return written;
  return !record || record.kept !== undefined ? record : written;
}

function stageFile(staged: StagedFiles, file: FileStatus, outcome: Outcome, choice?: string): void {
  const { path, found, entries, fault } = file;
  const drifted = entries.filter(({ status }) => status === 'drifted');
  if (fault && choice) throw new UserError(describeFault(path, fault));
  if (fault || (drifted.length && !choice)) {
    const names = list(
      drifted.map(({ name }) => quote(name)),
      'and',
      5,
    );
    outcome.drifted.push(path);
    outcome.notes.push(
      fault
        ? describeFault(path, fault)
        : `Left alone in ${path}, because sync did not write what is there: ${names}.`,
    );
  }
  if (fault) return;
  const text = textWith(file, [...entries.filter(isBehind), ...(choice === 'source' ? drifted : [])]);
  if (text !== file.text) staged.putText(path, text);
  const records = entries.flatMap((entry) => {
    const record = recordAfter(entry, choice);
    return record ? [[entry.name, record] as const] : [];
  });
  if (records.length) outcome.records.set(path, { found, entries: Object.fromEntries(records) });
  else outcome.records.delete(path);
}

const untouched = (workspace: Workspace): Outcome => ({
  records: new Map(serverRecordsOf(workspace)),
  notes: [],
  drifted: [],
});

/** Stages every entry that can be written without losing an edit: in all files, or only in those with a choice. */
export function stageServers(
  workspace: Workspace,
  staged: StagedFiles,
  choices: ReadonlyMap<string, string>,
  isForAll: boolean,
): Outcome {
  const outcome = untouched(workspace);
  const wanted = wantedServers(workspace);
  const { source, fault } = wanted;
  if (fault && choices.has(source)) throw new UserError(describeFault(source, fault));
  if (fault)
    return isForAll ? { ...outcome, notes: [describeFault(source, fault)], drifted: [source] } : outcome;
  for (const file of fileStatuses(workspace, wanted))
    if (isForAll || choices.has(file.path)) stageFile(staged, file, outcome, choices.get(file.path));
  if (isForAll) outcome.notes.push(...wanted.notes);
  return outcome;
}

/** Takes out the entries that sync wrote and nobody has touched. */
export function cleanServers(workspace: Workspace, staged: StagedFiles): Outcome {
  const outcome = untouched(workspace);
  const source = serverSourceIn(syncSettingsOf(workspace)?.from ?? '');
  for (const file of fileStatuses(workspace, { source, files: new Map() })) stageFile(staged, file, outcome);
  return outcome;
}
