import { getOrCreate } from '../support/collections';
import { isFunctionWord, stemOf, wordsOf } from '../support/words';
import { ACTIONS } from './lexicon/actions';
import { BROAD_WORDS, EMPTY_PHRASES, EMPTY_WORDS } from './lexicon/common-words';
import { TECHNOLOGIES } from './lexicon/technologies';
import { TOPICS } from './lexicon/topics';

/** A unit of meaning: a word's stem, or an entry of the lexicon, for which several words may stand. */
export interface Term {
  id: string;
  kind: 'action' | 'technology' | 'topic';
  /** How much it says about a skill, from 0 to 1. */
  weight: number;
  /** For a technology, the set of its rivals. */
  family?: string;
  implies?: string;
}

export interface Occurrence {
  term: Term;
  /** As it is written, in lower case. */
  words: string;
}

const BROAD = 0.3;
const LONGEST_PHRASE = 3;
const SPELLINGS: Record<string, string> = {
  'c#': 'csharp',
  'f#': 'fsharp',
  'c++': 'cpp',
  'asp.net': 'aspnet',
  '.net': 'dotnet',
  'a/b': 'ab',
  'draw.io': 'drawio',
};
const ODD_SPELLING = /\b[cf]#|\bc\+\+|\basp\.net\b|(?<!\w)\.net\b|\ba\/b\b|\bdraw\.io|\.js\b/g;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const UNSPACED_FILLER =
  /^(?:.|\p{sc=Hiragana}+|使用|用户|用于|适用|技能|需要|进行|提供|包括|以及|或者|可以|通过|最佳|实践|模式|帮助|ユーザー|スキル|パターン|ベスト|プラクティス|場合)$/u;

let segmenter: Intl.Segmenter | undefined;

function tokensOf(text: string): string[] {
  // As a language, "Go" is known only by its capital.
  const plain = text
    .replace(/(?<=[a-z,] )Go\b(?![- ]to\b)|^Go(?= (?:[a-z]+ing|code|pattern))/g, 'golang')
    .toLowerCase();
  const words = wordsOf(plain.replace(ODD_SPELLING, (odd) => SPELLINGS[odd] ?? 'js'));
  if (!/[\u0e00-\uffff]/.test(text) || !UNSPACED.test(text)) return words;
  const segment = (word: string): string[] =>
    [...(segmenter ??= new Intl.Segmenter('und', { granularity: 'word' })).segment(word)].map(
      (part) => part.segment,
    );
  return words.flatMap((word) =>
    UNSPACED.test(word) ? segment(word).filter((part) => !UNSPACED_FILLER.test(part)) : word,
  );
}

interface Lexicon {
  /** By the stems of a word or phrase. An empty list marks a word that means nothing. */
  meanings: Map<string, Term[]>;
  hints: Map<string, Term[]>;
  /** By its exact spelling, since a name must not be stemmed into a common word. */
  names: Map<string, Term[]>;
  /** The stems with which a phrase starts. */
  openers: Set<string>;
}

function readLexicon(): Lexicon {
  const lexicon: Lexicon = { meanings: new Map(), hints: new Map(), names: new Map(), openers: new Set() };
  const add = (table: Map<string, Term[]>, phrases: string, term: Term): void => {
    for (const phrase of phrases.split(/, |\//)) {
      const words = phrase.trim().split(' ');
      if (words.length > 1) lexicon.openers.add(stemOf(words[0] ?? ''));
      const terms = getOrCreate(
        table,
        (table === lexicon.names ? words : words.map(stemOf)).join(' '),
        (): Term[] => [],
      );
      if (!terms.includes(term)) terms.push(term);
    }
  };
  const rows = (table: string): string[][] =>
    table
      .trim()
      .split('\n')
      .map((line) => line.split(/: | \| /));
  for (const [id = '', words = ''] of rows(ACTIONS))
    add(lexicon.meanings, words, { id: `to ${id}`, kind: 'action', weight: BROAD });
  for (const [id = '', words = '', hints] of rows(TOPICS)) {
    const term: Term = { id: `#${id}`, kind: 'topic', weight: 1 };
    add(lexicon.meanings, words, term);
    if (hints) add(lexicon.hints, hints, term);
  }
  for (const [family, members = ''] of rows(TECHNOLOGIES)) {
    for (const member of members.split(', ')) {
      const [names = '', implies] = member.split(/ \(|\)/);
      add(lexicon.names, names, {
        id: `@${names.split('/')[0]}`,
        kind: 'technology',
        weight: 1,
        family,
        implies: implies && `@${implies}`,
      });
    }
  }
  for (const phrase of EMPTY_PHRASES) {
    const stems = phrase.split(' ').map(stemOf);
    lexicon.openers.add(stems[0] ?? '');
    lexicon.meanings.set(stems.join(' '), []);
  }
  for (const [words, weight] of [
    [EMPTY_WORDS, 0],
    [BROAD_WORDS, BROAD],
  ] as const) {
    for (const id of words.trim().split(/\s+/).map(stemOf))
      getOrCreate(lexicon.meanings, id, (): Term[] => (weight ? [{ id, kind: 'topic', weight }] : []));
  }
  return lexicon;
}

let loaded: Lexicon | undefined;

/** The longest entry that starts at each word wins. */
function lookUp(
  text: string,
  find: (lexicon: Lexicon, stems: string, words: string) => Term[] | undefined,
): Occurrence[] {
  const lexicon = (loaded ??= readLexicon());
  const words = tokensOf(text);
  const stems = words.map(stemOf);
  const found: Occurrence[] = [];
  for (let at = 0, length = 1; at < words.length; at += Math.max(1, length)) {
    for (
      length = lexicon.openers.has(stems[at] ?? '') ? Math.min(LONGEST_PHRASE, words.length - at) : 1;
      length > 0;
      length--
    ) {
      const part = (all: string[]): string =>
        length === 1 ? (all[at] ?? '') : all.slice(at, at + length).join(' ');
      const written = part(words);
      const terms = find(lexicon, part(stems), written);
      for (const term of terms ?? []) found.push({ term, words: written });
      if (terms) break;
    }
  }
  return found;
}

const MOST_PLAIN_TERMS = 50_000;
const plainTerms = new Map<string, Term[]>();

/** For a word that the lexicon lacks. One object serves all of its uses. */
function plainTerm(id: string): Term[] {
  if (plainTerms.size > MOST_PLAIN_TERMS) plainTerms.clear();
  return getOrCreate(plainTerms, id, () => [{ id, kind: 'topic', weight: 0.8 }]);
}

export function termsIn(text: string): Occurrence[] {
  return lookUp(text, ({ names, meanings }, stems, words) => {
    if (isFunctionWord(words)) return [];
    const known = names.get(words) ?? meanings.get(stems);
    if (known || words.includes(' ')) return known;
    return /^(?:.|v?\d{1,3})$/.test(words) ? [] : plainTerm(stems);
  });
}

/** The topics that a request may be about without naming them. */
export function hintsIn(text: string): Occurrence[] {
  return lookUp(text, ({ hints }, stems) => hints.get(stems));
}

export const weightOf = (terms: readonly Term[]): number =>
  terms.reduce((total, { weight }) => total + weight, 0);

/** How much of `terms`, by weight, is had. */
export function shareOf(terms: readonly Term[], has: (id: string) => boolean): number {
  return terms.length ? weightOf(terms.filter(({ id }) => has(id))) / weightOf(terms) : 0;
}

export const isTechnology = ({ kind }: Term): boolean => kind === 'technology';
