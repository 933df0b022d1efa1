import type { JsonList, ListingOutput } from '../../hosts/inspection';
import type { Kind } from '../../hosts/types';
import { isRecord } from '../../support/collections';
import { UserError } from '../../support/errors';
import { redact } from '../../support/secrets';
import { quote } from '../../support/wording';

/** A file that an agent loaded, or with `refusal` did not. */
export type Listed = { path: string; refusal?: string } | { name: string; kinds: readonly Kind[] };

function parsed(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

function listsAt(value: unknown, [key, ...rest]: readonly string[]): unknown[][] {
  if (key === undefined) return Array.isArray(value) ? [value] : [];
  return [value].flat().flatMap((one) => (isRecord(one) ? listsAt(one[key], rest) : []));
}

/** Undefined for an entry that is not in the form that we know. */
function readEntry(entry: unknown, { where = {}, needs, identity, refusal }: JsonList): Listed[] | undefined {
  if (!isRecord(entry)) return undefined;
  if (Object.entries(where).some(([key, value]) => entry[key] !== value)) return [];
  const keys = 'path' in identity ? [identity.path] : identity.names;
  const found = keys.flatMap((key) => entry[key]).find((one) => typeof one === 'string');
  if (found === undefined) return undefined;
  if (needs && entry[needs] === undefined) return [];
  if ('names' in identity) return [{ name: found, kinds: identity.kinds }];
  return [{ path: found, refusal: refusal && String(entry[refusal]) }];
}

function readJson(values: readonly unknown[], lists: readonly JsonList[]): Listed[] | undefined {
  const entries = lists.flatMap((list) => {
    const found = values.flatMap((value) => listsAt(value, list.at));
    return found.length || list.refusal ? found.flat().map((entry) => readEntry(entry, list)) : [undefined];
  });
  return entries.every((entry) => entry !== undefined) ? entries.flat() : undefined;
}

function readOutput(stdout: string, output: ListingOutput): Listed[] | undefined {
  if (output.format !== 'text')
    return readJson((output.format === 'json' ? [stdout] : stdout.split('\n')).flatMap(parsed), output.lists);
  const paths = [...stdout.matchAll(output.path)].map(([, path = '']) => ({ path: path.trim() }));
  return paths.length || output.empty.test(stdout) ? paths : undefined;
}

/** Output of an unknown form is refused, since it would read as if nothing had loaded. */
export function readListing(stdout: string, output: ListingOutput): Listed[] {
  const listed = readOutput(stdout, output);
  if (listed) return listed;
  if (!stdout.trim()) throw new UserError('printed nothing');
  throw new UserError(`printed something other than its listing: ${quote(redact(stdout.slice(0, 2000)))}`);
}
