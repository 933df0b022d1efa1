import { blend, type Vector } from '../meaning/vectors';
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
  /** Each word that carries meaning, once, the weightiest first. */
  words: Word[];
  /** How often each stem is used. */
  stems: Map<string, number>;
  /** Pairs of stems that follow each other. */
  sequences: Set<string>;
  /** The stems of the words that are written as names, such as those of products. */
  properNames: Set<string>;
  /** The sentences that send requests elsewhere. */
  exclusion: { text: string; vectors: Vector[]; stems: Set<string> };
  /** Each quotation as bare words, with whether it is claimed or ruled out. */
  quotations: Map<string, boolean>;
  text: string;
  paths: string[];
}

const MOST_CLAIMS = 40;

export const sequencesIn = (words: readonly Word[]): string[] =>
  words.slice(1).map(({ stem }, at) => `${words[at]?.stem} ${stem}`);

function claimOf(text: string, kind: Claim['kind']): Claim {
  const words = wordsIn(text);
  return { text, kind, vector: meaningOf(words), substance: substanceOf(words) };
}

function claimsIn(sentences: readonly string[]): Claim[] {
  const quoted = quotationsIn(sentences.join(' ')).filter((phrase) => !phrase.startsWith('/'));
  const items = sentences
    .flatMap(itemsIn)
    .map(requestIn)
    .filter((item) => contentOf(wordsIn(item)).length > 1);
  return [
    ...sentences.map((sentence) => claimOf(sentence, 'sentence')),
    ...quoted.map((phrase) => claimOf(phrase, 'quotation')),
    ...items.map((item) => claimOf(item, 'item')),
  ].slice(0, MOST_CLAIMS);
}

/** `houseSentences` stand in many descriptions of the library, and so say nothing of this one. */
export function profileOf({ name, text, paths }: Listing, houseSentences: readonly string[] = []): Profile {
  const { claimed, excluded } = splitDescription(text);
  const sentences = claimed.filter((sentence) => !houseSentences.includes(sentence));
  const own = sentences.join(' ');
  const nameWords = contentOf(wordsIn(name));
  const written = wordsIn(own);
  const content = [...nameWords, ...contentOf(written)];
  const stems = new Map<string, number>();
  for (const { stem } of content) stems.set(stem, (stems.get(stem) ?? 0) + 1);
  const stress = ({ stem, weight }: Word): number => weight * Math.sqrt(stems.get(stem) ?? 1);
  const nameVector = meaningOf(nameWords);
  return {
    name,
    nameWords,
    nameVector,
    whole: meaningOf([...nameWords, ...written]),
    job: blend(nameVector, meaningOf(sentences[0] ?? '')),
    claims: claimsIn(sentences),
    words: distinct(content).sort((a, b) => stress(b) - stress(a)),
    stems,
    sequences: new Set(sequencesIn(written)),
    properNames: new Set(
      wordsIn(own.match(/(?<=[a-z,] )[A-Z][\w#+.]*/g)?.join(' ') ?? '').map(({ stem }) => stem),
    ),
    exclusion: {
      text: excluded.join(' ').toLowerCase(),
      vectors: excluded
        .flatMap(itemsIn)
        .slice(0, MOST_CLAIMS)
        .map((item) => meaningOf(item)),
      stems: new Set(wordsIn(excluded.join(' ')).map(({ stem }) => stem)),
    },
    quotations: claimedQuotations(text),
    text,
    paths,
  };
}
