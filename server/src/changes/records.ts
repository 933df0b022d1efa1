import { decode } from '../documents/encoding';
import { isRecord } from '../support/collections';
import { UserError, causeOf } from '../support/errors';
import { parseStored } from '../workspace/parse-stored';
import { STORE, serializeStored } from '../workspace/stored';
import type { ChangeSet, Content, FileChange } from './change-set';

export const HISTORY = `${STORE}/history`;

/** A change set as it is kept on disk. */
export interface ChangeRecord extends ChangeSet {
  time: string;
  /** Folders that the change created, which undo removes if they are empty. */
  createdFolders: string[];
}

const toBase64 = (content: Content): string | null =>
  content ? Buffer.from(content).toString('base64') : null;

function fromBase64(value: unknown): Content {
  if (value !== null && typeof value !== 'string') throw new UserError('a change lacks its content');
  return value === null ? undefined : Buffer.from(value, 'base64');
}

export function serializeRecord(record: ChangeRecord): Uint8Array {
  const changes = record.changes.map((change) => ({
    ...change,
    before: toBase64(change.before),
    after: toBase64(change.after),
  }));
  return serializeStored({ ...record, changes, confirmed: undefined });
}

function parseChange(value: unknown): FileChange {
  if (!isRecord(value) || typeof value.path !== 'string') throw new UserError('a change lacks its path');
  const { path, before, after, isBookkeeping, isExecutable, isLink } = value;
  return {
    path,
    before: fromBase64(before),
    after: fromBase64(after),
    isBookkeeping: isBookkeeping === true,
    isExecutable: isExecutable === true,
    isLink: isLink === true,
  };
}

export function parseRecord(path: string, bytes: Uint8Array): ChangeRecord {
  try {
    const { title, time, changes, createdFolders } = parseStored(decode(bytes).text);
    if (!Array.isArray(changes) || !Array.isArray(createdFolders)) throw new UserError('it lists no changes');
    return {
      title: String(title),
      time: String(time),
      changes: changes.map(parseChange),
      createdFolders: createdFolders.map(String),
    };
  } catch (error) {
    throw new UserError(`${path} cannot be used, and nothing was changed: ${causeOf(error)}.`);
  }
}
