import { dot } from '../meaning/vectors';
import { compareText, memoize } from '../support/collections';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { compete, contendersIn, type Contender } from './contender';
import { splitDescription } from './description';
import { profileOf, type Profile } from './profile';

export interface Neighbour {
  entry: Indexed;
  cosine: number;
}

export interface Indexed {
  contender: Contender;
  profile: Profile;
  /** The skills nearest in meaning that an agent sees with it, nearest first. */
  neighbours: readonly Neighbour[];
  signature: string;
}

/** A skill's nearest twelve hold nearly all of its overlaps. */
const MOST_NEIGHBOURS = 12;
/** Two skills may share a sentence by copying. With a third it is the library's. */
const HOUSE = 3;

const sentencesOf = memoize(({ text }: Contender): string[] =>
  // What a skill quotes it claims, however many others do.
  splitDescription(text).claimed.filter((sentence) => !/["“「]/.test(sentence)),
);
const listingOf = memoize(({ name, text, paths, audiences }: Contender): string =>
  JSON.stringify([name, text, paths, audiences]),
);

const isBefore = (a: Neighbour, b: Neighbour): boolean =>
  a.cosine > b.cosine ||
  (a.cosine === b.cosine &&
    compareText(a.entry.contender.artifact.path, b.entry.contender.artifact.path) < 0);

/** The list is replaced rather than changed, so that what rests on it can be cached by it. */
function offer(entry: Indexed, neighbour: Neighbour): void {
  const at = entry.neighbours.findIndex((other) => isBefore(neighbour, other));
  const place = at < 0 ? entry.neighbours.length : at;
  if (place < MOST_NEIGHBOURS)
    entry.neighbours = entry.neighbours.toSpliced(place, 0, neighbour).slice(0, MOST_NEIGHBOURS);
}

const hasRoomFor = ({ neighbours }: Indexed, cosine: number): boolean =>
  cosine >= (neighbours[MOST_NEIGHBOURS - 1]?.cosine ?? -1);

/** The skills by meaning. An edit costs one pass over them, and gives what a fresh start would. */
export class SkillIndex {
  readonly byPath = new Map<string, Indexed>();
  /** Replaced whenever a listing changes, so results can be cached by it. */
  edition = {};
  /** Those whose neighbours are yet to be found. Routing never asks for them. */
  readonly #unplaced = new Set<Indexed>();

  update(contenders: readonly Contender[]): this {
    const uses = new Map<string, number>();
    for (const sentence of contenders.flatMap(sentencesOf)) uses.set(sentence, (uses.get(sentence) ?? 0) + 1);
    const gone = new Map(this.byPath);
    const added: Indexed[] = [];
    for (const contender of contenders) {
      const sentences = sentencesOf(contender);
      const shared = sentences.filter((sentence) => (uses.get(sentence) ?? 0) >= HOUSE);
      // Whole descriptions that are the same are no house style.
      const house = shared.length < sentences.length ? shared : [];
      const signature = listingOf(contender) + house.join();
      const known = this.byPath.get(contender.artifact.path);
      if (known?.signature === signature) {
        known.contender = contender;
        gone.delete(contender.artifact.path);
      } else added.push({ contender, signature, profile: profileOf(contender, house), neighbours: [] });
    }
    if (gone.size) this.#remove(gone);
    for (const entry of added) {
      this.byPath.set(entry.contender.artifact.path, entry);
      this.#unplaced.add(entry);
    }
    if (gone.size || added.length) this.edition = {};
    return this;
  }

  /** Every skill, with its neighbours up to date. */
  placed(): Indexed[] {
    const all = [...this.byPath.values()];
    const settled = all.filter((entry) => !this.#unplaced.has(entry));
    for (const entry of this.#unplaced) {
      entry.neighbours = [];
      for (const other of settled) {
        const cosine = dot(entry.profile.whole, other.profile.whole);
        const isNear = hasRoomFor(entry, cosine);
        const isNearToOther = hasRoomFor(other, cosine);
        if ((!isNear && !isNearToOther) || !compete(entry.contender, other.contender)) continue;
        if (isNear) offer(entry, { entry: other, cosine });
        if (isNearToOther && !other.neighbours.some((one) => one.entry === entry))
          offer(other, { entry, cosine });
      }
      settled.push(entry);
    }
    this.#unplaced.clear();
    return all;
  }

  #remove(gone: ReadonlyMap<string, Indexed>): void {
    const entries = new Set(gone.values());
    for (const [path, entry] of gone) {
      this.byPath.delete(path);
      this.#unplaced.delete(entry);
    }
    for (const entry of this.byPath.values())
      if (entry.neighbours.some((one) => entries.has(one.entry))) this.#unplaced.add(entry);
  }
}

const indexOf = memoize<Workspace, SkillIndex>(() => new SkillIndex());

// The index is changed in place, so only a new wrapper shows that it has.
const upToDate = tracked((workspace, _inventory: Inventory) => ({
  index: indexOf(workspace).update(contendersIn(workspace)),
}));

export const skillIndexOf = (workspace: Workspace): SkillIndex =>
  upToDate(workspace, workspace.inventory).index;
