import { getOrCreate, sum, unique } from '../support/collections';
import { oneLine, shorten } from '../support/wording';
import { wordsOf } from '../support/words';
import type { Listing } from './contender';
import { isTechnology, termsIn, type Occurrence, type Term } from './terms';

/** One thing that a description offers: "review pull requests". */
export interface Claim {
  text: string;
  actions: string[];
  objects: Term[];
}

/** What a description asks for, apart from its wording. */
export interface Claims {
  name: string;
  /** Quoted requests and slash commands as they are written, by their terms. */
  phrases: Map<string, string>;
  claims: Claim[];
  /** How much of the skill each term is. The squares add up to 1. */
  profile: Map<string, number>;
  /** What the skill is about, by its name or else its first words. */
  subject: Term[];
  /** The technologies that it is bound to. */
  technologies: Term[];
  /** What its name says that it does, or else its first verb. */
  actions: string[];
  /** The sentences that send requests elsewhere, in lower case, and their terms. */
  exclusion: { text: string; terms: Set<string> };
  /** Each quotation as bare words, with whether it is claimed or ruled out. */
  quotations: Map<string, boolean>;
  paths: string[];
}

const EXCLUDES =
  /\b(?:(?:do not|don't|does not|doesn't|never|should not) (?:be )?(?:use|used|trigger|invoke|activate|apply|load|cover|handle|for)\b|not (?:for|when|intended|meant|to be used)\b|(?:distinct|different) from\b|unlike\b|except (?:for|when)\b|skip (?:for|when|if)\b|skip:|anti-?triggers?\b|rather than\b|instead of\b)|(?<=[,—–(-] ?)not\b|不适用|不要用于/i;
const HANDS_OFF =
  /^\W*(?:for|if|when|to)\b(?! ?:).{3,200}?[,:—–] ?(?:see|use|prefer|try|go to|invoke|defer to|that's) (?!this\b|it\b|when\b)|\b(?:use|see|prefer|try) \S{2,60}(?: skill)? instead\b|^\W*(?:see also|related|pairs with|complements|deprecated|requires)\b/i;
export const QUOTED =
  /["“「『]([^"“”「」『』\n]{2,160})["”」』]|(?<![\p{L}\p{N}])['‘]((?:[^'‘’\n]|(?<=\w)['’](?=\w)){2,80})['’](?![\p{L}\p{N}])|(?<=^|[\s(`])(\/[a-z][\w:-]{2,40})(?![\w/])/gu;
const LEAD_IN =
  /^(?:(?:also |only )?(?:use|invoke|trigger|activate|load)\w* (?:this skill |this |it )?(?:when|whenever|for|to|on|if)|when|or|and|to|for|covers|includes|including|(?:the |a )?(?:users?|you|someone) (?:is |are )?(?:wants?|asks?|needs?|says?|mentions?|requests?)(?: for| about| help with)?|asked)\s+/i;
const MOST_CHARACTERS = 3000;

const distinct = (terms: readonly Term[]): Term[] =>
  terms.filter((term, index) => terms.findIndex(({ id }) => id === term.id) === index);

function splitOffExclusions(text: string): [claimed: string[], excluded: string[]] {
  const [claimed, excluded]: [string[], string[]] = [[], []];
  for (const sentence of text
    .slice(0, MOST_CHARACTERS)
    .split(/(?<=[.!?]["”']?)(?<!e\.g\.|i\.e\.|vs\.)\s+(?![a-z"'])|(?<=。)|\n(?=[A-Z])/)) {
    // A quoted request may itself say "not".
    const bare = oneLine(sentence).replace(QUOTED, (quotation) => '_'.repeat(quotation.length));
    const at = HANDS_OFF.test(bare) && !EXCLUDES.test(bare) ? 0 : bare.search(EXCLUDES);
    if (at !== 0) claimed.push(oneLine(sentence).slice(0, at < 0 ? undefined : at));
    if (at >= 0) excluded.push(oneLine(sentence).slice(at));
  }
  return [claimed, excluded];
}

/** In a list, a verb carries over to the items after it, and lone verbs wait for their object. */
function claimsIn(sentence: string, seen: (occurrences: Occurrence[]) => void): Claim[] {
  const claims: Claim[] = [];
  let actions: string[] = [];
  let isWaiting = false;
  for (const part of sentence.split(/[,;:()"“”—–，、：。]| - | (?:or|and) |(?<!\w)'|'(?!\w)/)) {
    const found = termsIn(part);
    seen(found);
    const own = found.filter(({ term }) => term.kind === 'action').map(({ term }) => term.id);
    // In "writes release notes from commits", the commits are not what is written.
    const source = found.some(({ term }) => term.id === 'to create')
      ? part.search(/ (?:from|based on) /)
      : -1;
    const claimed = source < 0 ? found : termsIn(part.slice(0, source));
    const objects = distinct(claimed.map(({ term }) => term).filter(({ kind }) => kind !== 'action'));
    if (own.length) actions = isWaiting ? [...actions, ...own] : own;
    isWaiting = objects.length === 0 && (isWaiting || own.length > 0);
    if (objects.length) claims.push({ text: part, actions, objects });
  }
  return claims;
}

/** A claim's words without "Use when the user wants to". */
export function requestIn(claim: string): string {
  let text = claim.trim().replace(/[.!]$/, '');
  while (LEAD_IN.test(text)) text = text.replace(LEAD_IN, '');
  return shorten(text, 70);
}

function phrasesIn(text: string): Map<string, string> {
  const phrases = new Map<string, string>();
  for (const match of text.matchAll(QUOTED)) {
    const phrase = match
      .slice(1)
      .join('')
      .replace(/[,.?!]$/, '');
    const terms = distinct(termsIn(phrase).map(({ term }) => term));
    if (phrase.startsWith('/')) phrases.set(phrase, phrase);
    else if (terms.length > 1 || (terms.length && phrase.includes(' ')))
      phrases.set(
        terms.length > 1
          ? terms
              .map(({ id }) => id)
              .sort()
              .join()
          : phrase.toLowerCase(),
        phrase,
      );
  }
  return phrases;
}

/** Text as its words alone, so that a quotation is found whatever its case and punctuation. */
export const bareWords = (text: string): string => wordsOf(text).join(' ');

function quotationsIn(text: string, isClaimed: boolean): [string, boolean][] {
  return [...text.matchAll(QUOTED)]
    .map((match): [string, boolean] => [bareWords(match.slice(1).join('')), isClaimed])
    .filter(([words]) => words);
}

function normalised(weights: Map<string, number>): Map<string, number> {
  const length = Math.hypot(...weights.values());
  for (const [id, weight] of weights) weights.set(id, weight / length);
  return weights;
}

export function claimsOf({ name, text, paths }: Listing): Claims {
  const [sentences, excluded] = splitOffExclusions(text);
  const named = termsIn(name.replace(/(?<=^|-)go(?=-|$)(?!-to)/, 'golang')).map(({ term }) => term);
  const stress = new Map<string, { term: Term; times: number; isEarly: boolean }>();
  const claims = sentences.flatMap((sentence, index) =>
    claimsIn(sentence, (found) => {
      for (const { term } of found)
        getOrCreate(stress, term.id, () => ({ term, times: 0, isEarly: index === 0 })).times++;
    }),
  );
  const weights = new Map(
    [...stress].map(([id, { term, times, isEarly }]) => [
      id,
      term.weight * (Math.sqrt(times) + (isEarly ? 0.3 : 0)),
    ]),
  );
  for (const { id, weight } of named)
    weights.set(id, (weights.get(id) ?? 0) + weight * (stress.has(id) ? 1.5 : 0.7));
  // A name may be a brand, which the description never uses.
  const objects = named.filter(
    ({ kind, id }) => kind !== 'action' && (stress.has(id) || kind === 'technology' || id.startsWith('#')),
  );
  const opening = claims[0]?.objects.slice(0, 4) ?? [];

  const inText = [...stress.values()].filter(({ term }) => isTechnology(term));
  const isAloneOfItsKind = (term: Term): boolean =>
    inText.every((other) => other.term === term || other.term.family !== term.family);
  const stressed = inText
    .filter(({ term, times, isEarly }) => isAloneOfItsKind(term) && (isEarly || times > 1))
    .map(({ term }) => term);
  const namedActions = named.filter(({ kind }) => kind === 'action').map(({ id }) => id);
  const exclusion = excluded.join(' ');
  return {
    name,
    phrases: phrasesIn(sentences.join(' ')),
    claims,
    profile: normalised(weights),
    subject: distinct(sum(objects.map(({ weight }) => weight)) >= 0.6 ? objects : [...objects, ...opening]),
    technologies: unique([...named.filter(isTechnology), ...stressed]),
    actions: namedActions.length ? namedActions : (claims[0]?.actions ?? []),
    exclusion: {
      text: exclusion.toLowerCase(),
      terms: new Set(termsIn(exclusion).map(({ term }) => term.id)),
    },
    quotations: new Map([...quotationsIn(sentences.join(' '), true), ...quotationsIn(exclusion, false)]),
    paths,
  };
}
