import { getOrCreate, memoize } from '../support/collections';
import { causeOf } from '../support/errors';
import { HOME, baseName, child, parent } from '../support/paths';
import { detached } from '../support/wording';
import type { Entry, Files } from './files';

const NO_ENTRIES: ReadonlyMap<string, Entry> = new Map();

const isStartingPoint = (folder: string): boolean =>
  folder === '' || folder === HOME || baseName(folder) === '..';
const fold = (name: string): string => name.normalize('NFC').toLowerCase();

const foldedNames = memoize(
  (entries: ReadonlyMap<string, Entry>) =>
    new Map(
      [...entries.values()]
        .filter(({ kind }) => kind !== 'broken')
        .reverse()
        .map(({ name }) => [fold(name), name]),
    ),
);

/** Cached folder listings. Names are matched here, so letter case counts the same on every system. */
export class Tree {
  /** Why each folder that could not be listed could not. */
  readonly unreadable = new Map<string, string>();
  readonly #listings = new Map<string, ReadonlyMap<string, Entry>>();
  readonly #found = new Map<string, Entry>();
  readonly #realPaths = new Map<string, string>();

  constructor(private readonly files: Files) {}

  entries(folder: string): ReadonlyMap<string, Entry> {
    return getOrCreate(this.#listings, folder, () => {
      if (!this.isFolder(folder)) return NO_ENTRIES;
      try {
        const entries = this.files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
        const listing = new Map<string, Entry>();
        for (const entry of entries) listing.set(entry.name, entry);
        return listing;
      } catch (error) {
        this.unreadable.set(folder, causeOf(error));
        return NO_ENTRIES;
      }
    });
  }

  entry(path: string): Entry | undefined {
    const known = this.#found.get(path);
    if (known) return known;
    if (isStartingPoint(path)) return { name: baseName(path), kind: 'folder', isLink: false };
    const entry = this.entries(parent(path)).get(baseName(path));
    if (entry) this.#found.set(detached(path), entry);
    return entry;
  }

  isFile(path: string): boolean {
    return this.entry(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.entry(path)?.kind === 'folder';
  }

  exists(path: string): boolean {
    return (this.entry(path)?.kind ?? 'broken') !== 'broken';
  }

  /** The path as it is spelt on disk, if a system that ignores letter case would find it. */
  findIgnoringCase(path: string): string | undefined {
    if (this.exists(path)) return path;
    const folder = this.findIgnoringCase(parent(path));
    const name =
      folder === undefined ? undefined : foldedNames(this.entries(folder)).get(fold(baseName(path)));
    return name === undefined ? undefined : child(folder ?? '', name);
  }

  /** Whether a change at `path` could alter a listing that was already read. */
  isAffectedBy(path: string): boolean {
    if (isStartingPoint(path) || this.#listings.has(parent(path))) return true;
    const folder = parent(path);
    return !this.#listings.get(parent(folder))?.has(baseName(folder)) && this.isAffectedBy(folder);
  }

  /** With the links in its folder resolved, but not one at the path itself. */
  unfollowed(path: string): string {
    return child(this.realPath(parent(path)), baseName(path));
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
