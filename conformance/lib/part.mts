import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AgentId } from './agents.mts';
import { CONFORMANCE } from './isolation.mts';
import { writeLayout } from './run.mts';

/** A part of the suite, which the command line can pick by name. */
export interface Part {
  name: string;
  /** Returns a line for each difference from what is expected. With `record`, it saves what it saw. */
  run(host: AgentId, record: boolean): Promise<string[]>;
}

const RECORDINGS = join(CONFORMANCE, 'recordings');

export function readRecording<T>(path: string): T | undefined {
  const file = join(RECORDINGS, path);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as T) : undefined;
}

/** Each value two levels down takes one line, so that a diff shows which results changed. */
export function writeRecording(path: string, recording: object): void {
  const format = (value: unknown, indent: string): string => {
    if (indent.length === 4 || typeof value !== 'object' || value === null) return JSON.stringify(value);
    const lines = Object.entries(value).map(
      ([key, item]) => `${indent}  ${JSON.stringify(key)}: ${format(item, `${indent}  `)}`,
    );
    return `{\n${lines.join(',\n')}\n${indent}}`;
  };
  writeLayout(RECORDINGS, { [path]: `${format(recording, '')}\n` });
}

export function differences(recorded: Record<string, unknown>, seen: Record<string, unknown>): string[] {
  return Object.keys({ ...recorded, ...seen }).flatMap((key) => {
    const before = JSON.stringify(recorded[key]) ?? 'nothing';
    const now = JSON.stringify(seen[key]) ?? 'nothing';
    return before === now ? [] : [`${key}: recorded ${before}, but saw ${now}`];
  });
}
