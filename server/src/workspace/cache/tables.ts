import { decode } from '../../documents/encoding';
import { getOrCreate } from '../../support/collections';

// Named lists of plain data as lines of JSON, so that no single text has to hold a large library.

export type Tables<T = unknown[]> = Map<string, T>;

const ROWS_A_LINE = 200;
const LINE_END = 10;

export function* linesOf(tables: Tables<Iterable<unknown>>): Iterable<Uint8Array> {
  for (const [name, rows] of tables) {
    let line: unknown[] = [name];
    for (const row of rows) {
      if (line.push(row) <= ROWS_A_LINE) continue;
      yield Buffer.from(`${JSON.stringify(line)}\n`);
      line = [name];
    }
    yield Buffer.from(`${JSON.stringify(line)}\n`);
  }
}

export function tablesIn(bytes: Uint8Array): Tables {
  const tables: Tables = new Map();
  for (let start = 0, end; (end = bytes.indexOf(LINE_END, start)) >= 0; start = end + 1) {
    const line = JSON.parse(decode(bytes.subarray(start, end)).text) as unknown[];
    getOrCreate(tables, String(line.shift()), (): unknown[] => []).push(...line);
  }
  return tables;
}
