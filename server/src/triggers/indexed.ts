import type { Vector } from '../meaning/vectors';
import type { Contender } from './contender';
import type { Split } from './description';
import { profileOf, type Profile } from './profile';

export interface Neighbour {
  entry: Indexed;
  cosine: number;
}

/** What the two descriptions alone say of a pair. */
export interface Likeness {
  evidence: 'phrase' | 'likeness';
  /** The estimated chance that they overlap. */
  chance: number;
  /** Whether such a sign was right seven times in ten, in whole libraries that the weights had not seen. */
  isTelling: boolean;
  /** What a person could type that both would take. */
  request: string;
}

/** One version of one skill's listing. */
export class Indexed {
  /** Set, and kept up to date, by the index. */
  contender!: Contender;
  /** The skills nearest in meaning that an agent sees with it, nearest first. Replaced rather than changed. */
  neighbours: readonly Neighbour[] = [];
  /** The skills that it may overlap with. Replaced rather than changed. */
  likenesses: ReadonlyMap<Indexed, Likeness> = new Map();
  /** Words such as "any task" that also cover what its neighbours are for. */
  catchAll?: string;
  /** A mark that is quicker to test than a set. */
  changedIn?: object;
  #profile?: Profile;
  #whole?: Vector;

  constructor(
    readonly path: string,
    /** All of the contender that bears on an overlap, as one text. */
    readonly listing: string,
    readonly split: Split,
    /** The claimed sentences that many skills share. */
    readonly house: readonly string[],
    whole?: Vector,
  ) {
    this.#whole = whole;
  }

  /** Costly, and not needed for a skill that comes from the cache with its neighbours as they were. */
  get profile(): Profile {
    return (this.#profile ??= profileOf(this.contender, this.house, this.split));
  }

  get whole(): Vector {
    return (this.#whole ??= this.profile.whole);
  }

  dropProfile(): void {
    this.#profile = undefined;
  }
}

/** A skill's overlaps are nearly all among this many of its nearest, or it among theirs. */
export const LOOKED_AT = 8;

export const looksAt = (a: Indexed, b: Indexed): boolean =>
  a.neighbours.some(({ entry }, at) => at < LOOKED_AT && entry === b);
