import { dotsBetween, nearestOf } from '../meaning/dots';
import type { Signs } from '../meaning/network';
import { memoize } from '../support/collections';
import { compare, layoutOf, sharesSequence, type Comparison, type View } from './comparison';
import { rarity } from './fit-signs';
import type { Indexed, Neighbour } from './indexed';
import type { Profile } from './profile';

// The signs that two skills overlap. What they are worth is fitted, and stands in weights.json.

/** How many of each one's neighbours show what is common in their corner of the library. */
const THIRDS = 5;

/** For each word of a skill, a bit for each of its neighbours that has the word too. */
const holdersIn = memoize((neighbours: readonly Neighbour[]) =>
  memoize((profile: Profile): number[] => {
    const stems = neighbours.map(({ entry }) => entry.profile.stems);
    return layoutOf(profile).words.map(({ stem }) =>
      stems.reduce((bits, held, at) => (held.has(stem) ? bits | (1 << at) : bits), 0),
    );
  }),
);

function bitsIn(bits: number): number {
  let count = 0;
  for (; bits; bits &= bits - 1) count++;
  return count;
}

const rarities: number[][] = [];
const rarityAmong = (thirds: number): number[] =>
  (rarities[thirds] ??= Array.from({ length: thirds + 1 }, (_, holders) => rarity(holders + 1, thirds + 2)));

/** What the rest of the library says of one side: a likeness means more if third skills lack it. */
function standingOf(own: Indexed, other: Indexed, { nearness, trespass }: View, whole: number): Signs {
  const thirds = own.neighbours.filter(({ entry }) => entry !== other);
  const otherAt = own.neighbours.findIndex(({ entry }) => entry === other);
  const ofThirds = otherAt < 0 ? -1 : ~(1 << otherAt);
  const { words, nameAt } = layoutOf(own.profile);
  const holders = holdersIn(own.neighbours)(own.profile);
  const rarityOf = rarityAmong(thirds.length);
  const inText = { force: 0, near: 0, same: 0 };
  const inName = { force: 0, near: 0, same: 0 };
  for (let at = 0; at < words.length; at++) {
    const totals = at < nameAt ? inText : inName;
    const force = words[at]!.weight * rarityOf[bitsIn(holders[at]! & ofThirds)]!;
    totals.force += force;
    totals.near += force * nearness[at]! ** 2;
    totals.same += force * Math.floor(nearness[at]!);
  }
  const jobs = [other.profile.job, own.profile.job];
  for (const { entry } of thirds.slice(0, THIRDS)) jobs.push(entry.profile.job);
  const toJob = trespass ? dotsBetween([trespass.vector], jobs).values : new Float64Array(jobs.length);
  let toThirds = 0;
  for (let at = 2; at < jobs.length; at++) toThirds = Math.max(toThirds, toJob[at]!);
  return {
    covered: inText.near / (inText.force || 1),
    sameWords: inText.same / (inText.force || 1),
    nameCovered: inName.near / (inName.force || 1),
    aheadOfNext: whole - (thirds[0]?.cosine ?? 0),
    aheadOfFifth: whole - (thirds[4]?.cosine ?? 0),
    claimAheadOfThirds: toJob[0]! - toThirds,
    claimAheadOfOwn: toJob[0]! - toJob[1]!,
  };
}

/** What the two share, and third skills lack. */
function ofTheTwo(
  a: Indexed,
  profiles: readonly Profile[],
  { views, sequences, closest, signs }: Comparison,
): Signs {
  const { words, nameAt } = layoutOf(a.profile);
  let weight = 0;
  for (let at = 0; at < nameAt; at++) {
    const word = words[at]!;
    if (views[0].nearness[at] === 1 && !profiles.some(({ stems }) => stems.has(word.stem)))
      weight += word.weight;
  }
  const claims = profiles.map(({ claimVectors }) => claimVectors);
  return {
    sequencesOfTheTwo: Math.log1p(
      sequences.filter((at) => !profiles.some((third) => sharesSequence(a.profile, at, third))).length,
    ),
    wordsOfTheTwo: Math.log1p(weight),
    bestClaimAhead: (signs.bestClaim ?? 0) - (closest ? nearestOf(closest.vector, claims) : 0),
  };
}

function thirdsOf(a: Indexed, b: Indexed): Profile[] {
  const thirds: Profile[] = [];
  for (const { neighbours } of [a, b]) {
    for (let at = 0; at < THIRDS && at < neighbours.length; at++) {
      const { entry } = neighbours[at]!;
      if (entry !== a && entry !== b && !thirds.includes(entry.profile)) thirds.push(entry.profile);
    }
  }
  return thirds;
}

/** Signs of the pair, or the same signs of each of the two. */
type Group = [ofBoth: Signs] | [ofOne: Signs, ofOther: Signs];

/** Of a sign that each has, the lower and the higher count, so that it does not matter which skill is first. */
function valuesIn(groups: readonly Group[], values: number[] = []): number[] {
  for (const { 0: one, 1: other } of groups) {
    for (const name in one) {
      const value = one[name]!;
      if (other) values.push(Math.min(value, other[name]!), Math.max(value, other[name]!));
      else values.push(value);
    }
  }
  return values;
}

/** The signs of two skills. They rest on the two and their neighbours alone, so an edit elsewhere changes nothing. */
export class PairSigns {
  readonly #comparison: Comparison;
  readonly #ownValues: number[];
  readonly #standings: { neighbours: Indexed['neighbours']; signs: Signs }[] = [];

  constructor(
    private readonly a: Indexed,
    private readonly b: Indexed,
  ) {
    this.#comparison = compare(a.profile, b.profile);
    this.#ownValues = valuesIn(this.#ofThemselves());
  }

  /** In the order of the network's inputs. */
  inputsAt(scale: number): number[] {
    return valuesIn(this.#amongOthers(scale), this.#ownValues.slice());
  }

  /** The same by name, for fitting. */
  signsAt(scale: number): Signs {
    const names = [...this.#ofThemselves(), ...this.#amongOthers(scale)].flatMap(([one, other]) =>
      Object.keys(one).flatMap((name) => (other ? [`${name} least`, `${name} most`] : name)),
    );
    return Object.fromEntries(this.inputsAt(scale).map((value, at) => [names[at]!, value]));
  }

  #ofThemselves(): Group[] {
    const { signs, views } = this.#comparison;
    return [[signs], [views[0].signs, views[1].signs]];
  }

  #amongOthers(scale: number): Group[] {
    const { a, b } = this;
    return [
      [this.#standing(0, a, b), this.#standing(1, b, a)],
      [ofTheTwo(a, thirdsOf(a, b), this.#comparison)],
      [{ skills: scale }],
    ];
  }

  #standing(side: 0 | 1, own: Indexed, other: Indexed): Signs {
    const { neighbours } = own;
    const { views, signs } = this.#comparison;
    if (this.#standings[side]?.neighbours !== neighbours)
      this.#standings[side] = { neighbours, signs: standingOf(own, other, views[side], signs.whole ?? 0) };
    return this.#standings[side].signs;
  }
}
