import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { userFolder } from '../user-folders';

// The files of the cache. Whatever goes wrong here costs time and nothing else, so nothing throws.

const MOST_BYTES = 256 * 1024 * 1024;
const MOST_FILES = 200;
const SEAL_BYTES = 32;

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Where the cache keeps what `key` stands for. There is no place if that would be inside the project at `root`. */
export function cacheFileFor(root: string, key: readonly unknown[]): string | undefined {
  try {
    const folder = join(userFolder('cache'), 'derived');
    // A clone could bring along a cache that lies in the project.
    if (!isAbsolute(folder) || (isWithin(root, folder) && !isWithin(root, homedir()))) return undefined;
    // Under sudo the home folder may be another user's, who could not use or remove what we leave there.
    if (process.getuid?.() === 0 && isWithin(homedir(), folder) && fs.statSync(homedir()).uid !== 0)
      return undefined;
    return join(folder, createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32));
  } catch {
    return undefined;
  }
}

/** The content, unless the file is missing, damaged or someone else's. */
export function readSealed(file: string): Buffer | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.uid !== (process.getuid?.() ?? stats.uid)) return undefined;
    const bytes = fs.readFileSync(file);
    const content = bytes.subarray(0, -SEAL_BYTES);
    return createHash('sha256').update(content).digest().equals(bytes.subarray(-SEAL_BYTES))
      ? content
      : undefined;
  } catch {
    return undefined;
  }
}

function discard(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or another run has it open.
  }
}

/** Removes the files that were written longest ago, and with them any draft that a killed run has left. */
export function prune(folder: string, mostBytes = MOST_BYTES, mostFiles = MOST_FILES): void {
  const files = fs
    .readdirSync(folder)
    .flatMap((name) => {
      const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
      return stats?.isFile() ? { name, size: stats.size, time: stats.mtimeMs } : [];
    })
    .sort((a, b) => b.time - a.time);
  let total = 0;
  files.forEach(({ name, size }, at) => {
    total += size;
    if (total > mostBytes || at >= mostFiles) discard(join(folder, name));
  });
}

/** Replaces the file in one step. Of two runs that write at once, the last wins. */
export function writeSealed(file: string, parts: Iterable<Uint8Array>): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    // What is derived from a private file is private.
    fs.mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    const handle = fs.openSync(draft, 'wx', 0o600);
    try {
      const hash = createHash('sha256');
      for (const part of parts) {
        hash.update(part);
        fs.writeFileSync(handle, part);
      }
      fs.writeFileSync(handle, hash.digest());
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, file);
    prune(dirname(file));
  } catch {
    discard(draft);
  }
}
