import { decode, type DecodedText } from '../documents/encoding';
import { contains, relative } from '../support/paths';
import { TooLargeError, type Entry, type WritableFiles } from './files';

/** The entries directly below `folder`, among the files at `paths`. */
export function entriesAmong(paths: Iterable<string>, folder: string): Entry[] {
  const prefix = folder ? `${folder}/` : '';
  const entries = new Map<string, Entry>();
  for (const path of paths) {
    if (!path.startsWith(prefix)) continue;
    const [name = '', ...below] = path.slice(prefix.length).split('/');
    entries.set(name, { name, kind: below.length ? 'folder' : 'file', isLink: false });
  }
  return [...entries.values()];
}

export class MemoryFiles implements WritableFiles {
  readonly rootName = 'project';
  readonly contents = new Map<string, Uint8Array>();
  readonly #modes = new Map<string, number>();

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, Buffer.from(content));
  }

  list(folder: string): Entry[] {
    return entriesAmong(this.contents.keys(), folder);
  }

  readText(path: string, mostBytes: number): DecodedText {
    const bytes = this.contents.get(path);
    if (!bytes) throw new Error('it does not exist');
    if (bytes.length > mostBytes) throw new TooLargeError(mostBytes);
    return decode(bytes);
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.contents.get(path);
  }

  readLink(): undefined {
    return undefined;
  }

  writeLink(): void {
    throw new Error('Files in memory have no links.');
  }

  modeOf(path: string): number | undefined {
    return this.contents.has(path) ? (this.#modes.get(path) ?? 0o644) : undefined;
  }

  relative(absolute: string): string {
    return relative(this.rootName, absolute.slice(1));
  }

  realPath(path: string): string {
    return path;
  }

  write(path: string, bytes: Uint8Array, mode?: number): void {
    this.contents.set(path, bytes);
    if (mode !== undefined) this.#modes.set(path, mode);
  }

  move(from: string, to: string): void {
    for (const [path, bytes] of [...this.contents].filter(([one]) => contains(from, one))) {
      this.write(to + path.slice(from.length), bytes, this.#modes.get(path));
      this.remove(path);
    }
  }

  remove(path: string): void {
    this.contents.delete(path);
    this.#modes.delete(path);
  }

  makeFolder(): void {
    // A folder exists only through its files.
  }

  removeFolderIfEmpty(): void {
    // A folder exists only through its files.
  }

  whileLocked<T>(_lockPath: string, action: () => T): T {
    return action();
  }

  isLocked(): boolean {
    return false;
  }
}
