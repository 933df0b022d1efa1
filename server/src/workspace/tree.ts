import { getOrCreate } from '../support/collections';
import { causeOf } from '../support/errors';
import { HOME, baseName, child, parent } from '../support/paths';
import type { Entry, Files } from './files';

const NO_ENTRIES: ReadonlyMap<string, Entry> = new Map();

const isStartingPoint = (folder: string): boolean =>
  folder === '' || folder === HOME || baseName(folder) === '..';
const fold = (name: string): string => name.normalize('NFC').toLowerCase();

/** Cached folder listings. Names are matched here, so letter case counts the same on every system. */
export class Tree {
  /** Why each folder that could not be listed could not. */
  readonly unreadable = new Map<string, string>();
  readonly #listings = new Map<string, ReadonlyMap<string, Entry>>();
  readonly #realPaths = new Map<string, string>();

  constructor(private readonly files: Files) {}

  entries(folder: string): ReadonlyMap<string, Entry> {
    return getOrCreate(this.#listings, folder, () => {
      if (!this.isFolder(folder)) return NO_ENTRIES;
      try {
        const entries = this.files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
        return new Map(entries.map((entry) => [entry.name, entry]));
      } catch (error) {
        this.unreadable.set(folder, causeOf(error));
        return NO_ENTRIES;
      }
    });
  }

  entry(path: string): Entry | undefined {
    if (isStartingPoint(path)) return { name: baseName(path), kind: 'folder', isLink: false };
    return this.entries(parent(path)).get(baseName(path));
  }

  isFile(path: string): boolean {
    return this.entry(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.entry(path)?.kind === 'folder';
  }

  exists(path: string): boolean {
    return this.isFile(path) || this.isFolder(path);
  }

  /** The path as it is spelt on disk, if a system that ignores letter case would find it. */
  findIgnoringCase(path: string): string | undefined {
    if (this.exists(path)) return path;
    const folder = this.findIgnoringCase(parent(path));
    if (folder === undefined) return undefined;
    const wanted = fold(baseName(path));
    for (const { name, kind } of this.entries(folder).values()) {
      if (kind !== 'broken' && fold(name) === wanted) return child(folder, name);
    }
    return undefined;
  }

  /** Whether a change at `path` could alter a listing that was already read. */
  isAffectedBy(path: string): boolean {
    if (isStartingPoint(path) || this.#listings.has(parent(path))) return true;
    const folder = parent(path);
    return !this.#listings.get(parent(folder))?.has(baseName(folder)) && this.isAffectedBy(folder);
  }

  realPath(path: string): string {
    if (isStartingPoint(path)) return path;
    return getOrCreate(this.#realPaths, path, () =>
      this.entry(path)?.isLink
        ? this.files.realPath(path)
        : child(this.realPath(parent(path)), baseName(path)),
    );
  }
}
