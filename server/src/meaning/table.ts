import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIMENSIONS } from './vectors';

export const TABLE_FILE = 'word-vectors.bin';

/** A vector for each word or piece of a word, in 8 bits with a scale for each. */
export interface Table {
  rows: ReadonlyMap<string, number>;
  scales: Float32Array;
  values: Int8Array;
}

/** The file holds the number of tokens, their scales, their values, and then the tokens themselves, one to a line. */
export function parseTable(bytes: Buffer): Table {
  const size = bytes.readUInt32LE(0);
  const valuesAt = 4 + 4 * size;
  const scales = new Float32Array(size);
  for (let row = 0; row < size; row++) scales[row] = bytes.readFloatLE(4 + 4 * row);
  const rows = new Map<string, number>();
  for (const token of bytes.toString('latin1', valuesAt + size * DIMENSIONS).split('\n'))
    rows.set(token, rows.size);
  return {
    rows,
    scales,
    values: new Int8Array(bytes.buffer, bytes.byteOffset + valuesAt, size * DIMENSIONS),
  };
}

let inUse: Table | undefined;

export const theTable = (): Table => (inUse ??= parseTable(readFileSync(join(__dirname, TABLE_FILE))));

/** For the script that fits the weights, which tries tables that have not seen its examples. */
export function useTable(table: Table): void {
  inUse = table;
}
