import { stemmer } from 'stemmer';
import { getOrCreate } from './collections';

const FUNCTION_WORDS = new Set(
  `a about after all also always an and any anything are as at be been before being between both but by can could
  did do does done each either etc even every for from had has have here how i if in into is it its just like may
  me might more most must my never no nor not of on one only onto or other our out over own per s shall should so
  some someone something such t than that the their them then there these they this those through to too under up
  upon us very via vs was we were what when whenever where whether which while who why will with within without
  would you your`.split(/\s+/),
);

const MOST_CACHED_STEMS = 50_000;
const stems = new Map<string, string>();

export function stemOf(word: string): string {
  if (stems.size > MOST_CACHED_STEMS) stems.clear();
  return getOrCreate(stems, word, () => stemmer(word));
}

export function isFunctionWord(word: string): boolean {
  return FUNCTION_WORDS.has(word);
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The stems of the words that carry meaning. */
export function contentStems(text: string): string[] {
  return wordsOf(text)
    .filter((word) => !isFunctionWord(word))
    .map(stemOf);
}
