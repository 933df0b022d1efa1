import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { isRecord } from '../../support/collections';

const CHUNK_BYTES = 64 * 1024;
/** A longer line is a tool's output or a picture, and is passed over so that memory stays flat. */
const LONGEST_LINE = 4 * 1024 * 1024;

/** Each chunk is valid only until the next. */
export function* chunksOf(path: string): Iterable<Buffer> {
  // Opening a pipe would block.
  if (!statSync(path).isFile()) throw new Error('it is not a regular file');
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size; (size = readSync(file, buffer)) > 0;) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** The JSON objects on those lines that are `wanted`. A damaged or unfinished line is passed over. */
export function* objectsIn(
  chunks: Iterable<Buffer>,
  isWanted: (line: string) => boolean,
): Iterable<Record<string, unknown>> {
  let decoder: StringDecoder | undefined;
  let isBigEndian = false;
  let open: string | undefined = '';
  function* parsed(line: string): Iterable<Record<string, unknown>> {
    let value: unknown;
    try {
      value = JSON.parse(line.trim());
    } catch {
      return;
    }
    if (isRecord(value)) yield value;
  }
  for (const chunk of chunks) {
    if (!decoder) isBigEndian = chunk[0] === 0xfe || chunk[0] === 0;
    decoder ??= new StringDecoder(isBigEndian || chunk[0] === 0xff || chunk[1] === 0 ? 'utf16le' : 'utf8');
    const text = decoder.write(isBigEndian && chunk.length % 2 === 0 ? chunk.swap16() : chunk);
    const [first = '', ...others] = text.split(text.includes('\r') ? /[\r\n]/ : '\n');
    open = open === undefined || open.length > LONGEST_LINE ? undefined : open + first;
    for (const line of others) {
      if (open && isWanted(open)) yield* parsed(open);
      open = line;
    }
  }
  if (open && isWanted(open)) yield* parsed(open);
}
