import { memoize } from '../support/collections';
import { causeOf } from '../support/errors';
import { contentId } from '../support/hash';
import { HOME, baseName, child, parent } from '../support/paths';
import { detached } from '../support/wording';
import { Fact } from './facts';
import type { Entry, Files } from './files';
import type { Tracker } from './tracked';

type Listing = ReadonlyMap<string, Entry>;

const NO_ENTRIES: Listing = new Map();
/** A folder of up to this many names is searched without an index. */
const FEW = 8;

const isStartingPoint = (folder: string): boolean =>
  folder === '' || folder === HOME || folder === '..' || folder.endsWith('/..');
const fold = (name: string): string => name.normalize('NFC').toLowerCase();

const foldedNames = memoize((entries: Listing) => {
  const names = new Map<string, string>();
  for (const { name, kind } of entries.values())
    if (kind !== 'broken' && !names.has(fold(name))) names.set(fold(name), name);
  return names;
});

/** A path in a folder that exists, whether anything is there or not. */
class Place {
  listing?: Listing;
  real?: string;
  look?: Fact;
  listed?: Fact;

  constructor(
    readonly path: string,
    readonly entry: Entry | undefined,
    /** A starting point has none. */
    readonly folder?: Place,
  ) {}
}

/** Cached folder listings. Names are matched here, so letter case counts the same on every system. */
export class Tree {
  /** Why each folder that could not be listed could not. */
  readonly unreadable = new Map<string, string>();
  readonly #places = new Map<string, Place>();

  /** A `tracker` learns what each result has looked at. */
  constructor(
    private readonly files: Files,
    private readonly tracker?: Tracker,
  ) {}

  entries(folder: string): Listing {
    if (this.tracker?.wantsSources) this.tracker.noteSource(this.factOfListing(folder));
    const place = this.#nearest(folder);
    return place.path.length === folder.length ? this.#listingOf(place) : NO_ENTRIES;
  }

  entry(path: string): Entry | undefined {
    const place = this.#lookAt(path);
    return place.path.length === path.length ? place.entry : undefined;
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
    const place = this.#lookAt(path);
    const rest = path.slice(place.path.length);
    if (place.entry && place.entry.kind !== 'broken') return rest ? undefined : path;
    const name = this.#spellingOf(place);
    return name === undefined ? undefined : this.findIgnoringCase(child(parent(place.path), name) + rest);
  }

  /** Whether a change at `path` could alter a listing that was already read. */
  isAffectedBy(path: string): boolean {
    const folder = parent(path);
    if (isStartingPoint(path) || this.#places.get(folder)?.listing) return true;
    const isUnreadFolder =
      this.#places.get(parent(folder))?.listing?.get(baseName(folder))?.kind === 'folder';
    return !isUnreadFolder && this.isAffectedBy(folder);
  }

  /** With the links in its folder resolved, but not one at the path itself. */
  unfollowed(path: string): string {
    return child(this.realPath(parent(path)), baseName(path));
  }

  realPath(path: string): string {
    const place = this.#lookAt(path);
    const real = this.#realPathOf(place);
    return place.path.length === path.length ? real : child(real, path.slice(place.path.length + 1));
  }

  /** All that a look at `path` can tell. Many paths that a text names end at the same few folders that are not there. */
  factOfLook(path: string): Fact {
    return this.#factOf(this.#nearest(path));
  }

  factOfListing(folder: string): Fact {
    const place = this.#nearest(folder);
    if (place.path.length < folder.length || place.entry?.kind !== 'folder') return this.#factOf(place);
    const describe = ({ name, kind, isLink }: Entry): string => `${kind} ${isLink} ${name}`;
    return (place.listed ??= new Fact(
      'listing',
      place.path,
      contentId([...this.#listingOf(place).values()].map(describe)),
    ));
  }

  #lookAt(path: string): Place {
    const place = this.#nearest(path);
    if (this.tracker?.wantsSources) this.tracker.noteSource(this.#factOf(place));
    return place;
  }

  #factOf(place: Place): Fact {
    if (place.look) return place.look;
    const { kind = 'none', isLink } = place.entry ?? {};
    const real = this.#realPathOf(place);
    const spelling = kind === 'none' || kind === 'broken' ? this.#spellingOf(place) : undefined;
    const isPlain = real === place.path && !isLink && !spelling;
    return (place.look = new Fact(
      'entry',
      place.path,
      isPlain ? kind : JSON.stringify([kind, isLink, real, spelling]),
    ));
  }

  /** The place at `path`, or the first on the way there that is no folder. */
  #nearest(path: string): Place {
    let place = this.#places.get(path);
    if (place) return place;
    if (isStartingPoint(path))
      place = new Place(detached(path), { name: baseName(path), kind: 'folder', isLink: false });
    else {
      const folder = this.#nearest(parent(path));
      if (folder.entry?.kind !== 'folder') return folder;
      place = new Place(detached(path), this.#listingOf(folder).get(baseName(path)), folder);
    }
    this.#places.set(place.path, place);
    return place;
  }

  #listingOf(place: Place): Listing {
    if (place.entry?.kind !== 'folder') return NO_ENTRIES;
    if (place.listing) return place.listing;
    const listing = new Map<string, Entry>();
    try {
      for (const entry of this.files.list(place.path).sort((a, b) => (a.name < b.name ? -1 : 1)))
        listing.set(entry.name, entry);
    } catch (error) {
      this.unreadable.set(place.path, causeOf(error));
    }
    return (place.listing = listing);
  }

  #spellingOf({ path, folder }: Place): string | undefined {
    const listing = folder?.listing ?? NO_ENTRIES;
    const wanted = fold(baseName(path));
    if (listing.size > FEW) return foldedNames(listing).get(wanted);
    for (const { name, kind } of listing.values())
      if (kind !== 'broken' && fold(name) === wanted) return name;
    return undefined;
  }

  #realPathOf(place: Place): string {
    const { path, entry, folder } = place;
    if (place.real !== undefined || !folder) return place.real ?? path;
    if (entry?.isLink) return (place.real = this.files.realPath(path));
    const realFolder = this.#realPathOf(folder);
    return (place.real = realFolder === folder.path ? path : child(realFolder, baseName(path)));
  }
}
