import { patternWith } from '../support/patterns';
import { escapeRegExp, oneLine } from '../support/wording';
import { contentStems } from '../support/words';
import {
  bareWords,
  claimedQuotations,
  itemsIn,
  QUOTED,
  requestIn,
  sentencesIn,
  splitDescription,
} from './description';

// Changes to what a description claims, as its new text.

const withSentence = (text: string, sentence: string): string =>
  `${text.trimEnd().replace(/(?<=[\p{L}\p{N})"”])(?<![.!?]["”])$/u, '.')} ${sentence}`;

/** A request as it can stand between quotes in a description, on every host. */
export const quotable = (request: string): string =>
  oneLine(
    request
      .replace(/["“”「」『』<>\p{Cf}]/gu, '')
      .replace(/\p{Cc}/gu, ' ')
      .replace(/-{3,}/g, '-'),
  ).replace(/[.,!]$/, '');

const quotationsOf = (text: string): RegExpExecArray[] => [...text.matchAll(QUOTED)];

const SEPARATOR = String.raw`(?:\s*[,;、，/]\s*(?:(?:or|and)\s+)?|\s+(?:or|and)\s+|\s*或\s*|\s+(?=["'“]))`;

/** A sentence without one item of its list. Empty where the sentence is there only for that item. */
function withoutItem(sentence: string, start: number, end: number): string {
  const before = sentence.slice(0, start);
  const after = sentence.slice(end);
  const next = new RegExp(`^${SEPARATOR}`).exec(after)?.[0];
  const previous = new RegExp(`(?:${SEPARATOR}|(?<=,["'”]) )$`).exec(before)?.[0];
  if (previous && !next) {
    // The full stop may stand inside the quotation marks.
    const stop = /[.!?](?=["'”]$)/.exec(sentence.slice(start, end))?.[0] ?? '';
    return before.slice(0, -previous.length).replace(/,(?=["'”]$)/, '') + (after ? '' : stop && '.') + after;
  }
  if (next) return previous ? before.slice(0, -previous.length) + after : before + after.slice(next.length);
  const isOnlyItem =
    /^\W*$/.test(after) && /^\W*(?:also |only )?(?:use|trigger|invoke|activate|load|当)/i.test(before);
  return isOnlyItem ? '' : sentence;
}

function withoutClaim(sentence: string, phrase: string): string {
  const stemsOf = (text: string): string => contentStems(text).join() || bareWords(text);
  const quoted = quotationsOf(sentence).find((match) => stemsOf(match[0]) === stemsOf(phrase));
  if (quoted) return withoutItem(sentence, quoted.index, quoted.index + quoted[0].length);
  const item = itemsIn(sentence)
    .map(requestIn)
    .find((one) => stemsOf(one) === stemsOf(phrase));
  const found = item ? new RegExp(escapeRegExp(item)).exec(sentence) : null;
  // The opening words say what the skill is, and are not one trigger among others.
  return found?.index ? withoutItem(sentence, found.index, found.index + found[0].length) : sentence;
}

/** The text without the phrase, wherever it is a quotation or an item of a list that the text claims. */
export function withoutPhrase(text: string, phrase: string): string {
  const left = sentencesIn(text).reduce((current, sentence) => {
    const [claimed = ''] = splitDescription(sentence).claimed;
    const shorter = claimed && withoutClaim(claimed, phrase);
    return shorter === claimed ? current : current.replace(claimed, () => shorter);
  }, text);
  return oneLine(left) || text;
}

/** The phrase joins the last list of phrases that the description claims, or else starts one. */
export function claiming(text: string, phrase: string): string {
  const quotations = claimedQuotations(splitDescription(text));
  const last = quotationsOf(text).findLast(
    (match) => match[0][0] !== '/' && quotations.get(bareWords(match[0])),
  );
  if (
    !last ||
    !/\b(?:says?|asks?|mentions?|triggers?|phrases?|requests?)\b/i.test(text.slice(0, last.index))
  ) {
    return withSentence(text, `${saysWhen(text) ? 'Also use' : 'Use'} when the user says "${phrase}".`);
  }
  const mark = last[0][0] === "'" && !phrase.includes("'") ? "'" : '"';
  const before = text.slice(0, last.index);
  const isInList = /(?:,["'”]?|["'”] or|,["'”]? or) $/.test(before);
  // In a list it goes before the last item, which may hold the sentence's full stop.
  if (isInList)
    return (
      before.replace(/,?( or)? $/, `${/,["'”] (?:or )?$/.test(before) ? '' : ','} `) +
      `${mark}${phrase}${mark}${/ or $/.test(before) ? ' or' : ','} ${text.slice(last.index)}`
    );
  return `${before}${mark}${phrase}${mark} or ${text.slice(last.index)}`;
}

export const excluding = (text: string, phrase: string): string =>
  withSentence(withoutPhrase(text, phrase), `Not for "${phrase}".`);

export const handingOff = (text: string, request: string, to: string): string =>
  withSentence(
    withoutPhrase(text, request),
    `For "${quotable(request).replace(/…$/, '')}", use ${to} instead.`,
  );

const CONDITION = /when(?:ever)?|if|before|after|while|during|trigger\w*|activat\w+|invoke\w*/;
const USED_FOR = /(?:use|used|useful|apply|run)(?: \S+){0,2} (?:for|to|on|at|in|as)/;
const SUITED_FOR = /(?:ideal|best|designed|perfect|good) for/;
const OPENING_QUOTE = /["“]/;
const WHEN = patternWith('i')`\b(?:${CONDITION}|${USED_FOR}|${SUITED_FOR})\b|${OPENING_QUOTE}`;

export const saysWhen = (text: string): boolean => WHEN.test(text);
