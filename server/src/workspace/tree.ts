import { memoize } from '../support/collections';
import { causeOf } from '../support/errors';
import { HOME, baseName, child, parent } from '../support/paths';
import { contentId } from '../support/hash';
import { detached } from '../support/wording';
import type { Fact, Facts } from './facts';
import type { Entry, Files } from './files';
import type { Tracker } from './tracked';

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

const digestOf = memoize((entries: ReadonlyMap<string, Entry>): string =>
  contentId([...entries.values()].map(({ name, kind, isLink }) => `${kind} ${isLink} ${name}`)),
);

/** Cached folder listings. Names are matched here, so letter case counts the same on every system. */
export class Tree {
  /** Why each folder that could not be listed could not. */
  readonly unreadable = new Map<string, string>();
  readonly #listings = new Map<string, ReadonlyMap<string, Entry>>();
  readonly #found = new Map<string, Entry>();
  readonly #realPaths = new Map<string, string>();
  readonly #looks = new Map<string, Fact>();

  /** A `listener` learns what each result has looked at. */
  constructor(
    private readonly files: Files,
    private readonly listener?: { tracker: Tracker; facts: Facts },
  ) {}

  entries(folder: string): ReadonlyMap<string, Entry> {
    const { listener } = this;
    if (listener?.tracker.wantsSources)
      listener.tracker.noteSource(listener.facts.of('listing', folder, this.describeListing(folder)));
    return this.#entries(folder);
  }

  entry(path: string): Entry | undefined {
    this.#noteLook(path);
    return this.#entry(path);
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
    if (folder === undefined) return undefined;
    const written = child(folder, baseName(path));
    this.#noteLook(written);
    const name = this.#spellingOf(written);
    return name === undefined ? undefined : child(folder, name);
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
    this.#noteLook(path);
    return this.#realPath(path);
  }

  /** All that a look at `path` can tell. Unless it is a folder, that settles any look below it too. */
  describeEntry(path: string): string {
    const { kind = 'none', isLink } = this.#entry(path) ?? {};
    const real = this.#realPath(path);
    const spelling = kind === 'none' || kind === 'broken' ? this.#spellingOf(path) : undefined;
    return real === path && !isLink && !spelling ? kind : JSON.stringify([kind, isLink, real, spelling]);
  }

  describeListing(folder: string): string {
    return digestOf(this.#entries(folder));
  }

  #noteLook(path: string): void {
    const { listener } = this;
    if (listener?.tracker.wantsSources) listener.tracker.noteSource(this.#lookAt(path, listener.facts));
  }

  /** Many paths that a text names lead into the same few folders that are not there. */
  #lookAt(path: string, facts: Facts): Fact {
    let fact = this.#looks.get(path);
    if (fact) return fact;
    if (!isStartingPoint(path) && this.#entry(parent(path))?.kind !== 'folder')
      return this.#lookAt(parent(path), facts);
    fact = facts.of('entry', path, this.describeEntry(path));
    this.#looks.set(fact.key, fact);
    return fact;
  }

  #entries(folder: string): ReadonlyMap<string, Entry> {
    let listing = this.#listings.get(folder);
    if (!listing) this.#listings.set(detached(folder), (listing = this.#list(folder)));
    return listing;
  }

  #list(folder: string): ReadonlyMap<string, Entry> {
    if (this.#entry(folder)?.kind !== 'folder') return NO_ENTRIES;
    try {
      const entries = this.files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
      const listing = new Map<string, Entry>();
      for (const entry of entries) listing.set(entry.name, entry);
      return listing;
    } catch (error) {
      this.unreadable.set(folder, causeOf(error));
      return NO_ENTRIES;
    }
  }

  #entry(path: string): Entry | undefined {
    const known = this.#found.get(path);
    if (known) return known;
    if (isStartingPoint(path)) return { name: baseName(path), kind: 'folder', isLink: false };
    const entry = this.#entries(parent(path)).get(baseName(path));
    if (entry) this.#found.set(detached(path), entry);
    return entry;
  }

  #spellingOf(path: string): string | undefined {
    return foldedNames(this.#entries(parent(path))).get(fold(baseName(path)));
  }

  #realPath(path: string): string {
    let real = this.#realPaths.get(path);
    if (real !== undefined) return real;
    if (isStartingPoint(path)) return path;
    const key = detached(path);
    if (this.#entry(key)?.isLink) real = this.files.realPath(key);
    else {
      const folder = parent(key);
      const realFolder = this.#realPath(folder);
      real = realFolder === folder ? key : child(realFolder, baseName(key));
    }
    this.#realPaths.set(key, real);
    return real;
  }
}
