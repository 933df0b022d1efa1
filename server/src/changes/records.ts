import { decode } from '../documents/encoding';
import { isRecord } from '../support/collections';
import { UserError, causeOf } from '../support/errors';
import { withExecutable } from '../support/modes';
import { child } from '../support/paths';
import type { Files, WritableFiles } from '../workspace/files';
import type { Head } from '../workspace/git';
import { landingOf } from '../workspace/links';
import { parseStored } from '../workspace/parse-stored';
import { STORE, serializeStored } from '../workspace/stored';
import { PRESENT, type ChangeSet, type Content, type FileChange } from './change-set';
import { isSealedHere, seal } from './seals';

export const HISTORY = `${STORE}/history`;

/** Version 2 has moves, folders, modes and seals. A release that knows none of them must leave such a record alone. */
const RECORD_VERSION = 2;

/** A change set as it is kept on disk. */
export interface ChangeRecord extends ChangeSet {
  time: string;
  /** What was checked out when it was made. */
  head?: Head;
  /** In the journal of an undo, the record that it takes back. */
  undoes?: string;
}

const toBase64 = (content: Content): string | null =>
  content ? Buffer.from(content).toString('base64') : null;

function fromBase64(value: unknown): Content {
  if (value !== null && typeof value !== 'string') throw new UserError('a change has no content');
  return value === null ? undefined : Buffer.from(value, 'base64');
}

export function writeRecord(files: WritableFiles, path: string, record: ChangeRecord): void {
  const { title, time, head, undoes } = record;
  const changes = record.changes.map((change) => ({
    ...change,
    before: toBase64(change.before),
    after: toBase64(change.after),
  }));
  const content = { version: RECORD_VERSION, title, time, head, undoes, changes };
  const seals = seal(files, HISTORY, JSON.stringify(content));
  // It holds the text of private files too.
  files.write(path, serializeStored({ ...content, seals }), 0o600);
}

const asText = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const asMode = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

function parseChange(value: unknown): FileChange {
  if (!isRecord(value) || typeof value.path !== 'string') throw new UserError('a change has no path');
  const contents = { path: value.path, before: fromBase64(value.before), after: fromBase64(value.after) };
  return {
    ...contents,
    kind: (['link', 'folder', 'move'] as const).find((kind) => kind === value.kind),
    to: asText(value.to),
    leadsToFolder: value.leadsToFolder === true,
    modeBefore: asMode(value.modeBefore),
    modeAfter: asMode(value.modeAfter),
    isBookkeeping: value.isBookkeeping === true,
  };
}

function changesOfVersionOne(changes: unknown[], createdFolders: unknown): FileChange[] {
  if (!Array.isArray(createdFolders)) throw new UserError('it lists no changes');
  const migrated = changes.map((value): FileChange => {
    const { path, before, after, isBookkeeping } = parseChange(value);
    const { isLink, isExecutable } = value as Record<string, unknown>;
    const mode = isExecutable === true && !after ? withExecutable(undefined, true) : undefined;
    return {
      path,
      before,
      after,
      isBookkeeping,
      kind: isLink === true ? 'link' : undefined,
      modeBefore: mode,
    };
  });
  const folders = createdFolders.map((path): FileChange => ({
    kind: 'folder',
    path: String(path),
    before: undefined,
    after: PRESENT,
  }));
  return [...folders, ...migrated];
}

/** The files in the history whose names fit, apart by whether git tracks them or they are links: those came from elsewhere. */
export function namesInHistory(files: Files, pattern: RegExp): { local: string[]; foreign: string[] } {
  const entries = files.list(HISTORY).filter(({ name }) => pattern.test(name));
  const isTracked = entries.length ? files.git?.trackedIn(landingOf(files, HISTORY)) : undefined;
  const names = { local: [] as string[], foreign: [] as string[] };
  for (const { name, kind, isLink } of entries)
    names[kind !== 'file' || isLink || isTracked?.(name) ? 'foreign' : 'local'].push(name);
  return names;
}

/** Undefined if it is gone, or was not written here. Throws if it is damaged. */
export function readRecord(files: Files, name: string): ChangeRecord | undefined {
  const path = child(HISTORY, name);
  const bytes = files.readBytes(path);
  if (!bytes) return undefined;
  try {
    const { seals, ...content } = parseStored(decode(bytes).text, RECORD_VERSION);
    const { version, title, time, head, undoes, changes } = content;
    if (!Array.isArray(changes)) throw new UserError('it lists no changes');
    const facts = { title: String(title), time: String(time) };
    if (version === 1) return { ...facts, changes: changesOfVersionOne(changes, content.createdFolders) };
    if (!isSealedHere(files, HISTORY, JSON.stringify(content), seals)) return undefined;
    return {
      ...facts,
      head: isRecord(head) ? { branch: asText(head.branch), commit: asText(head.commit) } : undefined,
      undoes: asText(undoes),
      changes: changes.map(parseChange),
    };
  } catch (error) {
    throw new UserError(`${path} cannot be used, and nothing was changed: ${causeOf(error)}.`);
  }
}
