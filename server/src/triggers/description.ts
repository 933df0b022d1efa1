import { patternWith } from '../support/patterns';
import { oneLine, shorten } from '../support/wording';
import { wordsOf } from '../support/words';

// The grammar of a description: what it claims, what it rules out, and what it quotes.

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

const EXCLUDES = anyOf(
  /\b(?:do(?:es)? not|do(?:es)?n't|never|should not) (?:be )?(?:used?|trigger|invoke|activate|apply|load|for)\b/,
  /\bdoes(?: not|n't) (?:cover|handle)\b|\bnot (?:for|when|intended|meant|to be used)\b/,
  /\b(?:(?:distinct|different) from|unlike|except (?:for|when)|rather than|instead of)\b/,
  /\bskip (?:for|when|if)\b|\bskip:|\banti-?triggers?\b|(?<=[,—–(-] ?)not\b|不适用|不要用于/,
);
const HANDS_OFF = anyOf(
  /^\W*(?:for|if|when|to)\b(?! ?:).{3,200}?[,:—–] ?(?:see|use|prefer|try|go to|invoke|defer to) (?!this\b|it\b|when\b)/,
  /^\W*(?:for|if|when|to)\b.{3,200}?(?:\b(?:see|use|prefer|that's)|→|->) (?:the )?[`/]?\w+[-:]\w/,
  /\b(?:use|see|prefer|try) \S{2,60}(?: skill)? instead\b/,
  /^\W*(?:see also|related|pairs with|complements|deprecated|requires)\b/,
);
export const QUOTED = new RegExp(
  [
    /["“「『]([^"“”「」『』\n]{2,160})["”」』]/u,
    /(?<![\p{L}\p{N}])['‘]((?:[^'‘’\n]|(?<=\w)['’](?=\w)){2,80})['’](?![\p{L}\p{N}])/u,
    /(?<=^|[\s(`])(\/[a-z][\w:-]{2,40})(?![\w/])/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const MAY_QUOTE = /["“「『'‘/]/;
const withQuotations = (text: string, replace: (quotation: string) => string): string =>
  MAY_QUOTE.test(text) ? text.replace(QUOTED, replace) : text;
const THE_USER = /(?:the |a )?(?:users?|you|someone)/;
const ASKS_FOR = /(?:is |are )?(?:want|ask|need|say|mention|request)s?(?: for| about| help with)?/;
const LEAD_IN = anyOf(
  /^(?:also |only )?(?:use|invoke|trigger|activate|load)\w* (?:this skill |this |it )?(?:when(?:ever)?|for|to|on|if)\s+/,
  patternWith('')`^${THE_USER} ${ASKS_FOR}(?:\s+|$)`,
  /^(?:when|or|and|to|for|covers|includes|including|asked|also|this skill|should be used)\s+/,
);
const SENTENCE_END = /(?<=[.!?]["”']?)(?<!e\.g\.|i\.e\.|vs\.)\s+(?![a-z"'])|(?<=。)|\n(?=[A-Z])/;
const MOST_CHARACTERS = 3000;

export const sentencesIn = (text: string): string[] =>
  text.slice(0, MOST_CHARACTERS).split(SENTENCE_END).map(oneLine);

/** The sentences that ask for requests, and those that send them elsewhere. */
export interface Split {
  claimed: readonly string[];
  excluded: readonly string[];
}

export function splitDescription(text: string): Split {
  const claimed: string[] = [];
  const excluded: string[] = [];
  for (const sentence of sentencesIn(text)) {
    // A quoted request may itself say "not".
    const bare = withQuotations(sentence, (quotation) => '_'.repeat(quotation.length));
    const exclusion = bare.search(EXCLUDES);
    const at = exclusion < 0 && HANDS_OFF.test(bare) ? 0 : exclusion;
    if (at !== 0) claimed.push(sentence.slice(0, at < 0 ? undefined : at));
    if (at >= 0) excluded.push(sentence.slice(at));
  }
  return { claimed, excluded };
}

/** Text as its words alone, so that a quotation is found whatever its case and punctuation. */
export const bareWords = (text: string): string => wordsOf(text).join(' ');

/** The phrases in quotation marks, and the slash commands, as they are written. */
export const quotationsIn = (text: string): string[] =>
  (MAY_QUOTE.test(text) ? [...text.matchAll(QUOTED)] : [])
    .map((match) =>
      match
        .slice(1)
        .join('')
        .replace(/[,.?!]$/, ''),
    )
    .filter(bareWords);

/** Each quotation as bare words, with whether it is claimed or ruled out. */
export function claimedQuotations({ claimed, excluded }: Split): Map<string, boolean> {
  const among = (part: readonly string[], isClaimed: boolean): [string, boolean][] =>
    quotationsIn(part.join(' ')).map((phrase) => [bareWords(phrase), isClaimed]);
  return new Map([...among(claimed, true), ...among(excluded, false)]);
}

/** The items of a sentence's lists, without its quotations. */
export const itemsIn = (sentence: string): string[] =>
  withQuotations(sentence, () => ',')
    .split(/[,;:()—–，、：。]| - | or /)
    .map((item) => item.trim())
    .filter(Boolean);

/** An item without "Use when the user wants to". */
export function requestIn(item: string): string {
  let text = item.trim().replace(/[.!]$/, '');
  while (LEAD_IN.test(text)) text = text.replace(LEAD_IN, '');
  return shorten(text, 90);
}
