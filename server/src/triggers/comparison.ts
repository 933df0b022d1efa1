import { dotsBetween } from '../meaning/dots';
import type { Signs } from '../meaning/network';
import type { Vector } from '../meaning/vectors';
import { cosineOfMeanings, wordsIn, type Word } from '../meaning/words';
import { memoize, sum } from '../support/collections';
import { contentStems } from '../support/words';
import { sequenceIn, type Claim, type Profile } from './profile';

// What two descriptions alone say of their likeness.

const MOST_WORDS = 20;
const MOST_CLAIMS = 16;

/** A profile, laid out so that two tables of dot products hold all that a comparison needs. */
interface Layout {
  /** Its weightiest words, and then those of its name. */
  words: Word[];
  nameAt: number;
  wordVectors: Vector[];
  /** The whole, the job and the name, then each claim, then each thing that it rules out. */
  parts: Vector[];
  /** The places, among the claims, of those that are compared. */
  specific: number[];
  lowerText: string;
}

const WHOLE = 0;
const JOB = 1;
const NAME = 2;
const CLAIMS = 3;

export const layoutOf = memoize((profile: Profile): Layout => {
  const { claims, nameWords } = profile;
  const words = [...profile.words.slice(0, MOST_WORDS), ...nameWords];
  const places = claims.map((_, at) => at);
  const items = places.filter((at) => claims[at]?.kind !== 'sentence');
  return {
    words,
    nameAt: words.length - nameWords.length,
    wordVectors: words.map(({ vector }) => vector),
    parts: [
      profile.whole,
      profile.job,
      profile.nameVector,
      profile.claimVectors,
      ...profile.exclusion.vectors,
    ],
    specific: (items.length ? items : places).slice(0, MOST_CLAIMS),
    lowerText: profile.text.toLowerCase(),
  };
});

/** One skill as the other sees it. */
export interface View {
  /** For each word of its layout, how near the other comes to having it. */
  nearness: number[];
  /** Its claim that is most like the other's main job. */
  trespass?: Claim;
  signs: Signs;
}

export function names(lowerText: string, { name }: Profile): boolean {
  if (lowerText.length < name.length) return false;
  const lower = name.toLowerCase();
  return lowerText.includes(lower) && lowerText.split(/[^\p{L}\p{N}_-]+/u).includes(lower);
}

function nearnessBetween(a: Profile, b: Profile): [number[], number[]] {
  const rows = layoutOf(a);
  const columns = layoutOf(b);
  const { values, width } = dotsBetween(rows.wordVectors, columns.wordVectors);
  const nearness = (words: Word[], other: Profile, count: number, step: number, stride: number): number[] =>
    words.map(({ stem }, at) => {
      if (other.stems.has(stem)) return 1;
      let best = 0;
      for (let one = 0; one < count; one++) best = Math.max(best, values[at * step + one * stride]!);
      return best;
    });
  return [
    nearness(rows.words, b, columns.words.length, width, 1),
    nearness(columns.words, a, rows.words.length, 1, width),
  ];
}

/** `cosine` takes the place of one of the skill's own parts, and of one of the other's. */
function viewOf(
  own: Profile,
  other: Profile,
  nearness: number[],
  cosine: (own: number, other: number) => number,
  sameSequences: number,
): View {
  const { words, nameAt, lowerText } = layoutOf(own);
  const lacked = { word: 0, repeated: 0, proper: 0, inName: 0, properInName: 0 };
  let ownSubject = 0;
  let ruledOut = 0;
  for (let at = 0; at < words.length; at++) {
    const { stem, weight } = words[at]!;
    const lack = weight * (1 - nearness[at]!);
    if (at >= nameAt) {
      lacked.inName = Math.max(lacked.inName, lack);
      if (own.properNames.has(stem)) lacked.properInName = Math.max(lacked.properInName, lack);
      const lead = Math.log1p(own.stems.get(stem) ?? 0) - Math.log1p(other.stems.get(stem) ?? 0);
      ownSubject = Math.max(ownSubject, lead);
      continue;
    }
    lacked.word = Math.max(lacked.word, lack);
    if (lack > lacked.repeated && (own.stems.get(stem) ?? 0) > 1) lacked.repeated = lack;
    if (lack > lacked.proper && own.properNames.has(stem)) lacked.proper = lack;
  }
  for (const { stem } of other.nameWords) if (own.exclusion.stems.has(stem)) ruledOut++;

  let trespass = 0;
  for (let at = 1; at < own.claims.length; at++)
    if (cosine(CLAIMS + at, JOB) > cosine(CLAIMS + trespass, JOB)) trespass = at;
  let nameToClaim = 0;
  for (let at = 0; at < other.claims.length; at++)
    nameToClaim = Math.max(nameToClaim, cosine(NAME, CLAIMS + at));
  let rulesOutJob = 0;
  for (let at = 0; at < own.exclusion.vectors.length; at++)
    rulesOutJob = Math.max(rulesOutJob, cosine(CLAIMS + own.claims.length + at, JOB));
  return {
    nearness,
    trespass: own.claims[trespass],
    signs: {
      nameToWhole: cosine(NAME, WHOLE),
      nameToClaim,
      claimToJob: own.claims.length ? cosine(CLAIMS + trespass, JOB) : 0,
      wholeToJob: cosine(WHOLE, JOB),
      ownNameWord: lacked.inName,
      ownSubject,
      ownRepeatedWord: lacked.repeated,
      ownWord: lacked.word,
      ownProperName: lacked.proper,
      ownProperNameInName: lacked.properInName,
      sameSequences: sameSequences / (own.sequences.length || 1),
      rulesOutJob,
      rulesOutName: ruledOut / (other.nameWords.length || 1),
      namesOther: Number(names(lowerText, other)),
      handsOff: Number(names(own.exclusion.text, other)),
      length: Math.log1p(own.words.length),
      nameLength: own.nameWords.length,
    },
  };
}

/** Each specific claim of `a`, with how near the nearest of those of `b` is. The nearest come first. */
function matchesOf(
  a: Profile,
  b: Profile,
  cosine: (a: number, b: number) => number,
): { x: Claim; y: Claim; cosine: number }[] {
  const theirs = layoutOf(b).specific;
  if (theirs.length === 0) return [];
  return layoutOf(a)
    .specific.map((x) => {
      let y = theirs[0]!;
      for (const one of theirs)
        if (cosine(CLAIMS + x, CLAIMS + one) > cosine(CLAIMS + x, CLAIMS + y)) y = one;
      return { x: a.claims[x]!, y: b.claims[y]!, cosine: cosine(CLAIMS + x, CLAIMS + y) };
    })
    .sort((p, q) => q.cosine - p.cosine);
}

/** One word alone, such as a verb or a product, is no request. */
const isRequest = ({ text, substance }: Claim): boolean => substance > 0 && wordsIn(text).length > 1;
const phraseKey = memoize(({ text }: Claim): string => contentStems(text).join());
const quotedBy = ({ claims }: Profile): Claim[] => claims.filter(({ kind }) => kind === 'quotation');

/** The phrases that both quote, the weightiest first. */
export function phrasesOf(a: Profile, b: Profile): Claim[] {
  const theirs = quotedBy(b).map(phraseKey);
  return (theirs.length ? quotedBy(a) : [])
    .filter((claim) => theirs.includes(phraseKey(claim)) && isRequest(claim))
    .sort((x, y) => y.substance - x.substance);
}

export const sharesSequence = ({ inOrder }: Profile, at: number, other: Profile): boolean =>
  sequenceIn(other.inOrder, inOrder[at]!, inOrder[at + 1]!) >= 0;

export interface Comparison {
  views: [View, View];
  /** The claim of the first that is most like one of the second. */
  closest?: Claim;
  /** Where the first has two words of substance in a row that the second has too. */
  sequences: number[];
  signs: Signs;
}

export function compare(a: Profile, b: Profile): Comparison {
  const rest = (words: readonly Word[], { stems }: Profile): Word[] =>
    words.filter(({ stem }) => !stems.has(stem));
  const restOfName = (own: Profile, other: Profile): Word[] =>
    own.nameWords.filter(({ stem }) => !other.nameWords.some((word) => word.stem === stem));
  const sequences = a.sequences.filter((at) => sharesSequence(a, at, b));
  const phrases = phrasesOf(a, b);
  // Look-alikes share their words, and differ in what is left. Paraphrases are alike there too.
  const restCosine = cosineOfMeanings(rest(a.words, b), rest(b.words, a));
  const restOfNames = cosineOfMeanings(restOfName(a, b), restOfName(b, a));
  const nearness = nearnessBetween(a, b);
  const { values, width } = dotsBetween(layoutOf(a).parts, layoutOf(b).parts);
  const cosine = (ofA: number, ofB: number): number => values[ofA * width + ofB]!;
  const matches = matchesOf(a, b, cosine);
  const [best] = matches;
  return {
    views: [
      viewOf(a, b, nearness[0], cosine, sequences.length),
      viewOf(b, a, nearness[1], (ofB, ofA) => cosine(ofA, ofB), sequences.length),
    ],
    sequences: sequences.filter((at) => a.stems.has(a.inOrder[at]!) && a.stems.has(a.inOrder[at + 1]!)),
    closest: best?.x,
    signs: {
      whole: cosine(WHOLE, WHOLE),
      names: cosine(NAME, NAME),
      jobs: cosine(JOB, JOB),
      bestClaim: best?.cosine ?? 0,
      bestClaimSubstance: best ? Math.min(best.x.substance, best.y.substance) : 0,
      threeClaims: sum(matches.slice(0, 3).map(({ cosine }) => cosine)) / Math.min(3, matches.length || 1),
      rest: restCosine,
      restOfNames,
      phrases: Math.log1p(phrases.length),
      phraseSubstance: phrases[0]?.substance ?? 0,
      closeClaims: Math.log1p(sum(matches.map(({ cosine }) => cosine ** 6))),
      sharedNameWords: a.nameWords.length - restOfName(a, b).length,
    },
  };
}
