import { parseJsonObject } from '../documents/json';
import { UserError } from '../support/errors';
import { STORE_VERSION } from './stored';

/** Parses one of our own files. Throws a UserError if it is damaged or from a newer release. */
export function parseStored(text: string, newest = STORE_VERSION): Record<string, unknown> {
  const data = parseJsonObject(text);
  if (typeof data.version === 'number' && data.version > newest) {
    throw new UserError(`its version is ${data.version}, which needs a newer Skillwright`);
  }
  return data;
}
