import { getOrCreate, memoize, sum } from '../support/collections';
import { detached } from '../support/wording';
import { isFunctionWord, stemOf } from '../support/words';
import { weightedSum } from './dots';
import { theTable, type Table } from './table';
import { piecesOf, splitWords } from './tokens';
import { addTo, DIMENSIONS, dot, normalise, zero, type Vector } from './vectors';

export interface Word {
  text: string;
  stem: string;
  /** Of length 1. */
  vector: Vector;
  /** How much it says. The table is scaled so that a typical word of a description has 1. */
  weight: number;
  isContent: boolean;
}

const MOST_CACHED = 30_000;
const cacheOf = memoize<Table, Map<string, Word>>(() => new Map());

/** A direction of its own for a word that the table cannot read, so that it matches itself and nothing else. */
function arbitraryVector(word: string): Vector {
  let state = [...word].reduce(
    (hash, sign) => Math.imul(hash ^ (sign.codePointAt(0) ?? 0), 16777619),
    2166136261,
  );
  return zero().map(() => {
    state = Math.imul(state ^ (state >>> 15), 2246822519) + 1;
    return state < 0 ? -1 : 1;
  });
}

/** One sign, or a run of hiragana, is most often a particle or an ending. */
const isParticle = (word: string): boolean =>
  /^(?:.|\p{sc=Hiragana}+|[\p{sc=Cyrillic}\p{sc=Greek}]{2,3})$/u.test(word);

function read(text: string, { rows, scales, values }: Table): Word {
  const pieces = piecesOf(text, rows);
  const vector = pieces ? zero() : arbitraryVector(text);
  for (const row of pieces ?? []) addTo(vector, values.subarray(row * DIMENSIONS), scales[row]);
  const length = normalise(vector);
  // "iso27001" and "iso27701" have nearly the same pieces, and are two things.
  if (pieces && pieces.length > 1 && /\d/.test(text))
    normalise(addTo(vector, arbitraryVector(text), DIMENSIONS ** -0.5));
  const weight = pieces ? length : Number(!isParticle(text));
  return {
    text,
    stem: detached(stemOf(text)),
    vector,
    weight,
    isContent: weight > 0 && !isFunctionWord(text),
  };
}

export function wordsIn(text: string): Word[] {
  const table = theTable();
  const cache = cacheOf(table);
  if (cache.size > MOST_CACHED) cache.clear();
  return splitWords(text).map((word) => getOrCreate(cache, word, () => read(word, table)));
}

/** What the words mean together, as a vector of length 1. The dot product of two says how alike they are. */
export function meaningOf(words: readonly Word[] | string, total = zero()): Vector {
  normalise(weightedSum(typeof words === 'string' ? wordsIn(words) : words, total));
  return total;
}

const SCRATCH = [zero(), zero()] as const;

export const cosineOfMeanings = (a: readonly Word[], b: readonly Word[]): number =>
  a.length && b.length ? dot(meaningOf(a, SCRATCH[0]), meaningOf(b, SCRATCH[1])) : 0;

export const contentOf = (words: readonly Word[]): Word[] => words.filter(({ isContent }) => isContent);

/** One for each stem. */
export function distinct(words: readonly Word[]): Word[] {
  const byStem = new Map<string, Word>();
  for (const word of words) byStem.set(word.stem, word);
  return [...byStem.values()];
}

/** How much a text says, in typical words. */
export const substanceOf = (words: readonly Word[]): number =>
  sum(distinct(contentOf(words)).map(({ weight }) => weight));
