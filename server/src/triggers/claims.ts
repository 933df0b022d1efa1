import { contentStems } from '../support/words';
import type { Listing } from './contender';

/** The requests that a description asks for. */
export interface Claims {
  /** Quoted requests as they are written, by their stems. */
  phrases: Map<string, string>;
  stems: Set<string>;
  /** Two skills can overlap only if they share one of these. */
  keys: string[];
}

const EXCLUSION = /\b(?:do not|don't|never|not) (?:use|for)\b[^.]*/gi;

export function claimsOf({ text }: Listing): Claims {
  const claimed = text.replace(EXCLUSION, '');
  const phrases = new Map<string, string>();
  for (const [, phrase = ''] of claimed.matchAll(/["“]([^"”\n]{2,80})["”]/g)) {
    const stems = contentStems(phrase);
    if (stems.length > 1) phrases.set(stems.join(' '), phrase);
  }
  const stems = new Set(contentStems(claimed));
  return { phrases, stems, keys: [...stems] };
}
