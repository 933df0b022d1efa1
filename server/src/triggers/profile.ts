import { blend, blockOf, vectorsIn, zero, type Vector } from '../meaning/vectors';
import { contentOf, distinct, meaningOf, substanceOf, wordsIn, type Word } from '../meaning/words';
import type { Listing } from './contender';
import { claimedQuotations, itemsIn, quotationsIn, requestIn, splitDescription } from './description';

/** One thing that a description offers: a quoted phrase, an item of a list, or a sentence. */
export interface Claim {
  text: string;
  vector: Vector;
  /** The weight of its words. */
  substance: number;
  kind: 'quotation' | 'item' | 'sentence';
}

/** A name and a description, as what they mean. */
export interface Profile {
  name: string;
  nameWords: Word[];
  nameVector: Vector;
  whole: Vector;
  /** The name and the first sentence: the skill's main job. */
  job: Vector;
  claims: Claim[];
  /** Their vectors, as one block. */
  claimVectors: Float32Array;
  /** Each word that carries meaning, once, the weightiest first. */
  words: Word[];
  /** How often each stem is used. */
  stems: Map<string, number>;
  /** The stems of its sentences, in their order. */
  inOrder: string[];
  /** The places there at which a pair of stems first stands. */
  sequences: number[];
  /** The stems of the words that are written as names, such as those of products. */
  properNames: ReadonlySet<string>;
  /** The sentences that send requests elsewhere. */
  exclusion: { text: string; vectors: Vector[]; stems: ReadonlySet<string> };
  /** Each quotation as bare words, with whether it is claimed or ruled out. */
  quotations: Map<string, boolean>;
  text: string;
  paths: string[];
}

const MOST_CLAIMS = 40;

/** Where `second` first follows `first`, or -1. */
export function sequenceIn(stems: readonly string[], first: string, second: string): number {
  let at = stems.indexOf(first);
  while (at >= 0 && stems[at + 1] !== second) at = stems.indexOf(first, at + 1);
  return at;
}

function claimsIn(
  sentences: readonly string[],
  sentenceWords: readonly Word[][],
): Pick<Profile, 'claims' | 'claimVectors'> {
  const found: { text: string; words: readonly Word[]; kind: Claim['kind'] }[] = sentences.map(
    (text, at) => ({ text, words: sentenceWords[at]!, kind: 'sentence' }),
  );
  for (const text of quotationsIn(sentences.join(' ')))
    if (!text.startsWith('/')) found.push({ text, words: wordsIn(text), kind: 'quotation' });
  for (const sentence of sentences) {
    for (const text of itemsIn(sentence).map(requestIn)) {
      const words = wordsIn(text);
      if (contentOf(words).length > 1) found.push({ text, words, kind: 'item' });
    }
  }
  const claimVectors = blockOf(Math.min(found.length, MOST_CLAIMS));
  const claims = vectorsIn(claimVectors).map((vector, at) => {
    const { text, words, kind } = found[at]!;
    return { text, kind, vector: meaningOf(words, vector), substance: substanceOf(words) };
  });
  return { claims, claimVectors };
}

const NO_STEMS: ReadonlySet<string> = new Set();
const NO_EXCLUSION: Profile['exclusion'] = { text: '', vectors: [], stems: NO_STEMS };

const stemsIn = (text: string): ReadonlySet<string> =>
  text ? new Set(wordsIn(text).map(({ stem }) => stem)) : NO_STEMS;

function exclusionIn(excluded: readonly string[]): Profile['exclusion'] {
  if (excluded.length === 0) return NO_EXCLUSION;
  const items = excluded.flatMap(itemsIn).slice(0, MOST_CLAIMS);
  const text = excluded.join(' ');
  return {
    text: text.toLowerCase(),
    vectors: items.map((item) => meaningOf(item, blockOf(1))),
    stems: stemsIn(text),
  };
}

/** `houseSentences` stand in many descriptions of the library, and so say nothing of this one. */
export function profileOf(
  { name, text, paths }: Listing,
  houseSentences: readonly string[] = [],
  split = splitDescription(text),
): Profile {
  const { claimed, excluded } = split;
  const sentences = claimed.filter((sentence) => !houseSentences.includes(sentence));
  const own = sentences.join(' ');
  const nameWords = contentOf(wordsIn(name));
  const sentenceWords = sentences.map(wordsIn);
  const written = ([] as Word[]).concat(...sentenceWords);
  const inOrder = written.map(({ stem }) => stem);
  const content = [...nameWords, ...contentOf(written)];
  const stems = new Map<string, number>();
  for (const { stem } of content) stems.set(stem, (stems.get(stem) ?? 0) + 1);
  const stressed = distinct(content).map((word) => ({
    word,
    stress: word.weight * Math.sqrt(stems.get(word.stem) ?? 1),
  }));
  const nameVector = meaningOf(nameWords, blockOf(1));
  const { claims, claimVectors } = claimsIn(sentences, sentenceWords);
  return {
    name,
    nameWords,
    nameVector,
    whole: meaningOf([...nameWords, ...written]),
    job: blend(nameVector, claims[0]?.vector ?? zero()),
    claims,
    claimVectors,
    words: stressed.sort((a, b) => b.stress - a.stress).map(({ word }) => word),
    stems,
    inOrder,
    sequences: inOrder
      .map((_, at) => at)
      .filter((at) => sequenceIn(inOrder, inOrder[at]!, inOrder[at + 1] ?? '') === at),
    properNames: stemsIn(own.match(/(?<=[a-z,] )[A-Z][\w#+.]*/g)?.join(' ') ?? ''),
    exclusion: exclusionIn(excluded),
    quotations: claimedQuotations(split),
    text,
    paths,
  };
}
