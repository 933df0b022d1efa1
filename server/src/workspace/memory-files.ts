import { decode, type DecodedText } from '../documents/encoding';
import { relative } from '../support/paths';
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

  isExecutable(): boolean {
    return false;
  }

  relative(absolute: string): string {
    return relative(this.rootName, absolute.slice(1));
  }

  realPath(path: string): string {
    return path;
  }

  write(path: string, bytes: Uint8Array): void {
    this.contents.set(path, bytes);
  }

  remove(path: string): void {
    this.contents.delete(path);
  }

  removeFolderIfEmpty(): void {
    // A folder exists only through its files.
  }

  whileLocked<T>(_lockPath: string, action: () => T): T {
    return action();
  }
}
