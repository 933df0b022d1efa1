import { plainVerbOf } from '../meaning/verbs';
import { isFunctionWord } from '../support/words';
import { requestIn } from './description';

// Turns the words of a description into words that a person would type.

const STATES = /\b(?:is|are|has|have|was|fails?|needs?|wants?|won't|can't|doesn't)\b/;

/** "Writes release notes" gives "write release notes", and "the payroll" gives "help with the payroll". */
export function asRequest(claim: string): string {
  const text = requestIn(claim)
    .replace(/^(?:use |invoke )?(?:before|after|while|during) (?=\w+ing )/i, '')
    .replace(/\b(?:their|the user's)\b/gi, 'my')
    .replace(/^(?:an? |the )?(?:skill|tool|helper|guide|expert) (?:for|to|that|on) /i, '');
  const [first = '', ...rest] = text.split(' ');
  if (!/^[ -~‐-‧]*$/.test(text)) return text;
  const lower = /^.[a-z-]*$/.test(first) && !/^[A-Z][a-z]/.test(rest[0] ?? '') ? first.toLowerCase() : first;
  const verb =
    rest.length && /^.[a-z]+$/.test(first) && !isFunctionWord(lower)
      ? plainVerbOf(first.toLowerCase())
      : undefined;
  if (!verb) return [...(STATES.test(text) ? [] : ['help with']), lower, ...rest].join(' ');
  // "Creates and sends invoices"
  const joined = rest.map((word, at) =>
    rest[at - 1] === 'and' && word.slice(-1) === lower.slice(-1) && verb !== lower && at < rest.length - 1
      ? (plainVerbOf(word) ?? word)
      : word,
  );
  return [verb, ...joined].join(' ');
}
