import { parseJsonObject } from '../documents/json';
import { UserError } from '../support/errors';

/** The folder that holds all that Skillwright stores in a workspace. */
export const STORE = '.skillwright';
export const STORE_VERSION = 1;

/** Parses one of our own files. Throws a UserError if it is damaged or from a newer release. */
export function parseStored(text: string): Record<string, unknown> {
  const data = parseJsonObject(text);
  if (typeof data.version === 'number' && data.version > STORE_VERSION) {
    throw new UserError(`its version is ${data.version}, which needs a newer Skillwright`);
  }
  return data;
}

export function serializeStored(data: object): Uint8Array {
  return Buffer.from(`${JSON.stringify({ version: STORE_VERSION, ...data }, null, 2)}\n`);
}
