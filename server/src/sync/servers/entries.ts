import { dataIn, hasCommentInServer, serversIn, withServer } from '../../documents/server-entries';
import { SERVER_FILES } from '../../hosts/wiring';
import { compareText, isRecord, unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { contentId } from '../../support/hash';
import { isText } from '../../workspace/all-files';
import { serverRecordsOf, type EntryRecord, type ServerRecord } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import type { SyncStatus } from '../output-status';
import type { Entry } from '../render/server';
import { isWritable, type Wanted } from './wanted';

// The entries of one file of servers, each held against its source and against what sync once wrote.

export interface EntryStatus {
  name: string;
  status: SyncStatus;
  expected?: Entry;
  record?: EntryRecord;
  /** Of what is there now. */
  hash?: string;
  /** Sync wrote it, and nobody has touched it since. */
  isOurs: boolean;
}

export interface FileStatus {
  path: string;
  text?: string;
  found?: ServerRecord['found'];
  entries: EntryStatus[];
  /** Why the file cannot be edited. */
  fault?: string;
}

const inKeyOrder = (_key: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;

/** Of the value, since formatters and the agents themselves rewrite the layout of these files. */
export const hashOfEntry = (entry: unknown): string => contentId([JSON.stringify(entry, inKeyOrder)]);

const keyOf = (path: string): string => SERVER_FILES.get(path)?.servers.key ?? '';

function statusOf({ expected, record, hash, isOurs }: Omit<EntryStatus, 'status'>): SyncStatus {
  if (hash === undefined) return expected ? 'missing' : 'synced';
  const wanted = expected && hashOfEntry(expected);
  const isKept =
    record?.kept !== undefined && (!expected || (hash === record.kept && wanted === record.hash));
  if (hash === wanted || isKept) return 'synced';
  return isOurs ? 'stale' : 'drifted';
}

/** The file's text with those entries as their source has them. */
export const textWith = ({ path, text, found }: FileStatus, entries: EntryStatus[]): string | undefined =>
  [...entries]
    // Additions come first, so that the file is not empty in between.
    .sort((a, b) => Number(!a.expected) - Number(!b.expected))
    .reduce((now, { name, expected }) => withServer(path, now, keyOf(path), name, expected, found), text);

function compare(workspace: Workspace, path: string, wanted: ReadonlyMap<string, Entry>): FileStatus {
  const document = workspace.document(path);
  if (workspace.tree.isFile(path) && !(document && isText(document)))
    throw new UserError('it cannot be read as text');
  const text = document?.text;
  const key = keyOf(path);
  const present = new Map(Object.entries(serversIn(path, text, key)));
  const stored = serverRecordsOf(workspace).get(path);
  const records = new Map(Object.entries(stored?.entries ?? {}));
  const entries = unique([...wanted.keys(), ...records.keys()]).map((name) => {
    const record = records.get(name);
    const hash = present.has(name) ? hashOfEntry(present.get(name)) : undefined;
    const isUnchanged = record !== undefined && record.kept === undefined && hash === record.hash;
    const isOurs = isUnchanged && !hasCommentInServer(path, text ?? '', key, name);
    const entry = { name, expected: wanted.get(name), record, hash, isOurs };
    return { ...entry, status: statusOf(entry) };
  });
  const there = Object.hasOwn(dataIn(path, text), key) ? 'key' : 'file';
  const file = { path, text, entries, found: stored || text === undefined ? stored?.found : there } as const;
  // Throws now if the file's layout allows no edit.
  textWith(file, entries.filter(isBehind));
  return file;
}

export const isBehind = ({ status }: EntryStatus): boolean => status === 'stale' || status === 'missing';

/** Every file in which sync has entries, or wants some. */
export function fileStatuses(
  workspace: Workspace,
  { source, files }: Pick<Wanted, 'source' | 'files'>,
): FileStatus[] {
  return unique([...files.keys(), ...serverRecordsOf(workspace).keys()])
    .filter((path) => isWritable(workspace, path) && path !== workspace.tree.realPath(source))
    .sort()
    .map((path) => {
      try {
        return compare(workspace, path, files.get(path) ?? new Map());
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return { path, entries: [], fault: error.message };
      }
    });
}
