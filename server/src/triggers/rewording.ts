import { oneLine } from '../support/wording';
import { bareWords, claimsOf, QUOTED } from './claims';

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

function withoutPhrase(text: string, phrase: string): string {
  const found = quotationsOf(text).find((match) => bareWords(match[0]) === bareWords(phrase));
  if (!found) return text;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  const next = /^,? (?:or )?(?=["'“])/.exec(after);
  if (next)
    return before.replace(/, $/, next[0].includes('or') ? ' or ' : ', ') + after.slice(next[0].length);
  const previous = /(?<=["'”]),? (?:or )?$/.exec(before);
  if (previous) return before.slice(0, previous.index) + after;
  // A sentence that is only there to quote the phrase goes with it.
  const opening = /(?<=[.!?]) (?:Also u|U)se (?:\w+ ){1,7}$/.exec(before);
  return opening && /^\.?(?: [A-Z]|\s*$)/.test(after)
    ? before.slice(0, opening.index) + after.replace(/^\./, '')
    : text;
}

/** The phrase joins the last list of phrases that the description claims, or else starts one. */
export function claiming(text: string, phrase: string): string {
  const { quotations } = claimsOf({ name: '', text, paths: [] });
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

export function handingOff(text: string, request: string, isQuoted: boolean, to: string): string {
  const what = quotable(request).replace(/…$/, '');
  return isQuoted
    ? withSentence(withoutPhrase(text, request), `For "${what}", use ${to} instead.`)
    : withSentence(text, `Not for "${what}"; use ${to} instead.`);
}

const WHEN =
  /\b(?:when(?:ever)?|if|before|after|while|during|trigger\w*|activat\w+|invoke\w*|(?:use|used|useful|apply|run)(?: \S+){0,2} (?:for|to|on|at|in|as)|(?:ideal|best|designed|perfect|good) for)\b|["“]/i;

export const saysWhen = (text: string): boolean => WHEN.test(text);
