import type { Signs } from '../meaning/network';
import { dot } from '../meaning/vectors';
import { meaningOf, wordsIn, type Word } from '../meaning/words';
import { getOrCreate, maxBy, memoize, sum } from '../support/collections';
import { contentStems } from '../support/words';
import { bestOf, rarity } from './fit-signs';
import type { Claim, Profile } from './profile';
import type { Indexed, SkillIndex } from './skill-index';

// The signs that two skills overlap. What they are worth is fitted, and stands in weights.json.

const MOST_WORDS = 20;
const MOST_CLAIMS = 16;
/** How many of each one's neighbours show what is common in their corner of the library. */
const THIRDS = 5;

/** One skill as the other sees it. */
interface View {
  /** Its weightiest words, each with how near the other comes to having it. */
  words: { word: Word; nearness: number }[];
  name: { word: Word; nearness: number }[];
  /** Its claim that is most like the other's main job. */
  trespass?: Claim;
  signs: Signs;
}

export function names(text: string, { name }: Profile): boolean {
  const lower = text.toLowerCase();
  return lower.includes(name.toLowerCase()) && lower.split(/[^\p{L}\p{N}_-]+/u).includes(name.toLowerCase());
}

/** How near a skill comes to having a word. Its neighbours ask about many of the same words. */
const nearnessIn = memoize((profile: Profile): ((word: Word) => number) => {
  const own = [...new Set([...profile.nameWords, ...profile.words.slice(0, MOST_WORDS)])];
  const known = new WeakMap<Word, number>();
  return (word) =>
    profile.stems.has(word.stem) ? 1 : getOrCreate(known, word, () => bestOf(word.vector, own));
});

function viewOf(own: Profile, other: Profile): View {
  const nearnessOf = nearnessIn(other);
  const near = (word: Word): View['words'][number] => ({ word, nearness: nearnessOf(word) });
  const words = own.words.slice(0, MOST_WORDS).map(near);
  const name = own.nameWords.map(near);
  const trespass = maxBy(own.claims, ({ vector }) => dot(vector, other.job));
  const lacked = (some: View['words']): number =>
    Math.max(0, ...some.map(({ word, nearness }) => word.weight * (1 - nearness)));
  const sequences = [...own.sequences].filter((one) => other.sequences.has(one));
  return {
    words,
    name,
    trespass,
    signs: {
      nameToWhole: dot(own.nameVector, other.whole),
      nameToClaim: bestOf(own.nameVector, other.claims),
      claimToJob: trespass ? dot(trespass.vector, other.job) : 0,
      wholeToJob: dot(own.whole, other.job),
      ownNameWord: lacked(name),
      ownSubject: Math.max(
        0,
        ...own.nameWords.map(
          ({ stem }) => Math.log1p(own.stems.get(stem) ?? 0) - Math.log1p(other.stems.get(stem) ?? 0),
        ),
      ),
      ownRepeatedWord: lacked(words.filter(({ word }) => (own.stems.get(word.stem) ?? 0) > 1)),
      ownWord: lacked(words),
      ownProperName: lacked(words.filter(({ word }) => own.properNames.has(word.stem))),
      ownProperNameInName: lacked(name.filter(({ word }) => own.properNames.has(word.stem))),
      sameSequences: sequences.length / (own.sequences.size || 1),
      rulesOutJob: Math.max(0, ...own.exclusion.vectors.map((vector) => dot(vector, other.job))),
      rulesOutName:
        sum(other.nameWords.map(({ stem }) => Number(own.exclusion.stems.has(stem)))) /
        (other.nameWords.length || 1),
      namesOther: Number(names(own.text, other)),
      handsOff: Number(names(own.exclusion.text, other)),
      length: Math.log1p(own.words.length),
      nameLength: own.nameWords.length,
    },
  };
}

const namesOfExtremes = new Map<string, { least: string; most: string }>();

/** Adds the lower and the higher of each sign, so that it does not matter which skill is first. */
function addEitherWay(signs: Signs, one: Signs, other: Signs): Signs {
  for (const name in one) {
    const { least, most } = getOrCreate(namesOfExtremes, name, () => ({
      least: `${name} least`,
      most: `${name} most`,
    }));
    signs[least] = Math.min(one[name] ?? 0, other[name] ?? 0);
    signs[most] = Math.max(one[name] ?? 0, other[name] ?? 0);
  }
  return signs;
}

export interface Comparison {
  views: [View, View];
  /** The two claims that are most alike. */
  closest?: [Claim, Claim];
  /** The phrases that both quote, the weightiest first. */
  phrases: Claim[];
  /** Pairs of words that both have in a row. */
  sequences: string[];
  signs: Signs;
}

/** One word alone, such as a verb or a product, is no request. */
const isRequest = ({ text, substance }: Claim): boolean => substance > 0 && wordsIn(text).length > 1;
const phraseKey = memoize(({ text }: Claim): string => contentStems(text).join());

const specific = memoize(({ claims }: Profile): Claim[] => {
  const items = claims.filter(({ kind }) => kind !== 'sentence');
  return (items.length ? items : claims).slice(0, MOST_CLAIMS);
});

function compareAfresh(a: Profile, b: Profile): Comparison {
  const matches = specific(a)
    .flatMap((x) => {
      const y = maxBy(specific(b), ({ vector }) => dot(vector, x.vector));
      return y ? { x, y, cosine: dot(x.vector, y.vector) } : [];
    })
    .sort((p, q) => q.cosine - p.cosine);
  const [best] = matches;
  const rest = (words: readonly Word[], { stems }: Profile): Word[] =>
    words.filter(({ stem }) => !stems.has(stem));
  const restOfName = (own: Profile, other: Profile): Word[] =>
    own.nameWords.filter(({ stem }) => !other.nameWords.some((word) => word.stem === stem));
  const views: Comparison['views'] = [viewOf(a, b), viewOf(b, a)];
  const quotedBy = ({ claims }: Profile): Claim[] => claims.filter(({ kind }) => kind === 'quotation');
  const theirs = new Set(quotedBy(b).map(phraseKey));
  const phrases = quotedBy(a)
    .filter((claim) => isRequest(claim) && theirs.has(phraseKey(claim)))
    .sort((x, y) => y.substance - x.substance);
  return {
    views,
    phrases,
    sequences: [...a.sequences].filter(
      (one) => b.sequences.has(one) && one.split(' ').every((stem) => a.stems.has(stem)),
    ),
    closest: best && [best.x, best.y],
    signs: {
      whole: dot(a.whole, b.whole),
      names: dot(a.nameVector, b.nameVector),
      jobs: dot(a.job, b.job),
      bestClaim: best?.cosine ?? 0,
      bestClaimSubstance: best ? Math.min(best.x.substance, best.y.substance) : 0,
      threeClaims: sum(matches.slice(0, 3).map(({ cosine }) => cosine)) / Math.min(3, matches.length || 1),
      // Look-alikes share their words, and differ in what is left. Paraphrases are alike there too.
      rest: dot(meaningOf(rest(a.words, b)), meaningOf(rest(b.words, a))),
      restOfNames: dot(meaningOf(restOfName(a, b)), meaningOf(restOfName(b, a))),
      phrases: Math.log1p(phrases.length),
      phraseSubstance: phrases[0]?.substance ?? 0,
      closeClaims: Math.log1p(sum(matches.map(({ cosine }) => cosine ** 6))),
      sharedNameWords: a.nameWords.length - restOfName(a, b).length,
    },
  };
}

const comparisonsOf = memoize<Profile, WeakMap<Profile, Comparison>>(() => new WeakMap());

export const compare = (a: Profile, b: Profile): Comparison =>
  getOrCreate(comparisonsOf(a), b, () => compareAfresh(a, b));

/** What the rest of the library says of one side: a likeness means more if third skills lack it. */
function standingOf(own: Indexed, other: Indexed, view: View, whole: number): Signs {
  const thirds = own.neighbours.filter(({ entry }) => entry !== other);
  const forces = new Map<Word, number>();
  const force = (word: Word): number =>
    getOrCreate(forces, word, () => {
      const holders = thirds.filter(({ entry }) => entry.profile.stems.has(word.stem)).length;
      return word.weight * rarity(holders + 1, thirds.length + 2);
    });
  const covered = (words: View['words'], credit: (nearness: number) => number): number =>
    sum(words.map(({ word, nearness }) => force(word) * credit(nearness))) /
    (sum(words.map(({ word }) => force(word))) || 1);
  const claim = view.trespass?.vector;
  const toJob = ({ profile }: Indexed): number => (claim ? dot(claim, profile.job) : 0);
  return {
    covered: covered(view.words, (nearness) => nearness ** 2),
    sameWords: covered(view.words, Math.floor),
    nameCovered: covered(view.name, (nearness) => nearness ** 2),
    aheadOfNext: whole - (thirds[0]?.cosine ?? 0),
    aheadOfFifth: whole - (thirds[4]?.cosine ?? 0),
    claimAheadOfThirds: toJob(other) - Math.max(0, ...thirds.slice(0, 5).map(({ entry }) => toJob(entry))),
    claimAheadOfOwn: toJob(other) - toJob(own),
  };
}

/** It rests on the two and their neighbours alone, so an edit elsewhere changes nothing. */
export function signsOfPair(scale: number, a: Indexed, b: Indexed): Signs {
  const { signs, views, closest, sequences } = compare(a.profile, b.profile);
  const whole = signs.whole ?? 0;
  const thirds = [...a.neighbours.slice(0, THIRDS), ...b.neighbours.slice(0, THIRDS)]
    .filter(({ entry }) => entry !== a && entry !== b)
    .map(({ entry }) => entry.profile);
  const ownSequences = sequences.filter((one) => !thirds.some((third) => third.sequences.has(one)));
  const ownWords = views[0].words.filter(
    ({ word, nearness }) => nearness === 1 && !thirds.some(({ stems }) => stems.has(word.stem)),
  );
  const elsewhere = closest
    ? Math.max(0, ...thirds.map(({ claims }) => bestOf(closest[0].vector, claims)))
    : 0;
  const all = addEitherWay({ ...signs }, views[0].signs, views[1].signs);
  addEitherWay(all, standingOf(a, b, views[0], whole), standingOf(b, a, views[1], whole));
  return Object.assign(all, {
    sequencesOfTheTwo: Math.log1p(ownSequences.length),
    wordsOfTheTwo: Math.log1p(sum(ownWords.map(({ word }) => word.weight))),
    bestClaimAhead: (signs.bestClaim ?? 0) - elsewhere,
    skills: scale,
  });
}

/** The size of a library, in steps that an added skill seldom crosses. */
export const scaleOf = (index: SkillIndex): number => Math.min(7, Math.round(Math.log2(index.byPath.size)));

/** A skill's overlaps are nearly all among this many of its nearest, or it among theirs. */
const LOOKED_AT = 8;

export const looksAt = (a: Indexed, b: Indexed): boolean =>
  a.neighbours.some(({ entry }, at) => at < LOOKED_AT && entry === b);
