import { decode, plainText, type DecodedText } from '../documents/encoding';
import { withLineEnds } from '../documents/text';
import { contains } from '../support/paths';
import { entryAt, TooLargeError, type Entry, type Files } from './files';
import type { Git } from './git';
import { entriesAmong } from './memory-files';

/** An editor's open buffers, laid over the saved files. */
export class BufferedFiles implements Files {
  readonly rootName: string;
  readonly git?: Git;
  /** By real path, so that a link and its target show one buffer. */
  readonly #buffers = new Map<string, string>();
  readonly #neverSaved = new Set<string>();

  constructor(private readonly saved: Files) {
    this.rootName = saved.rootName;
    this.git = saved.git;
  }

  open(path: string, text: string): void {
    this.edit(path, text);
    if (!entryAt(this.saved, path)) this.#neverSaved.add(path);
  }

  edit(path: string, text: string): void {
    this.#buffers.set(this.realPath(path), text.replace(/^\ufeff/, ''));
  }

  close(path: string): void {
    this.#buffers.delete(this.realPath(path));
    this.#neverSaved.delete(path);
  }

  /** From now on, the disk says whether the file exists. */
  markSaved(path: string): void {
    this.#neverSaved.delete(path);
  }

  /** Whether there is a file, and not a link, at `path` right now. */
  isPlainFile(path: string): boolean {
    const entry = entryAt(this, path);
    return entry?.kind === 'file' && !entry.isLink;
  }

  /** The open files at or below `path`. */
  openAt(path: string): string[] {
    const real = this.realPath(path);
    return [...this.#buffers.keys()].filter((one) => contains(real, one));
  }

  hasUnsavedEdits(path: string): boolean {
    if (!this.#buffers.has(this.realPath(path))) return false;
    const saved = this.saved.readBytes(path);
    return !saved || decode(saved).text !== this.readText(path, Infinity).text;
  }

  list(folder: string): Entry[] {
    const entries = this.saved.list(folder);
    const added = entriesAmong(this.#neverSaved, folder);
    return [...entries, ...added.filter(({ name }) => !entries.some((entry) => entry.name === name))];
  }

  readText(path: string, mostBytes: number): DecodedText {
    const text = this.#buffers.size ? this.#buffers.get(this.realPath(path)) : undefined;
    if (text === undefined) return this.saved.readText(path, mostBytes);
    if (text.length > mostBytes) throw new TooLargeError(mostBytes);
    let saved = plainText('');
    try {
      saved = this.saved.readText(path, mostBytes);
    } catch {
      // With no saved file, the buffer will be saved as plain UTF-8.
    }
    // An editor evens out mixed line ends, which is not an edit.
    const isUnedited =
      saved.text.includes('\r') && withLineEnds(saved.text, '\n') === withLineEnds(text, '\n');
    return isUnedited ? saved : { ...saved, text };
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.saved.readBytes(path);
  }

  readLink(path: string): string | undefined {
    return this.saved.readLink(path);
  }

  modeOf(path: string): number | undefined {
    return this.saved.modeOf(path);
  }

  stampOf(path: string): string | undefined {
    // It is asked only of real paths.
    return this.#buffers.has(path) ? undefined : this.saved.stampOf?.(path);
  }

  identityOf(folder: string): string | undefined {
    return this.saved.identityOf?.(folder);
  }

  relative(absolute: string): string {
    return this.saved.relative(absolute);
  }

  realPath(path: string): string {
    return this.saved.realPath(path);
  }
}
