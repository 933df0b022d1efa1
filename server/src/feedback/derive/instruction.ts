import { capitalize, oneLine } from '../../support/wording';
import type { FeedbackItem } from '../items';

// Turns what was said about a rule into what the rule should say.

const REPORTED_SPEECH =
  /^(?:(?:the )?user(?: has)? (?:corrected|said|says|asked|asks|insisted|insists|told|reminded|requested|requires|noted|clarified)(?: me| us| the agent| this| it)?(?: that| to(?= \w))?|(?:user )?correction|no[,.!]|nope[,.!]|actually,|i (?:already )?(?:told you|said)(?: that| to)?|please|remember(?: that| to)?(?=[ :]))[:,]? +/i;
const PREFERENCE = /^(?:(?:the )?user|we|i|the team) prefers? (?:to )?/i;
const DICTATION =
  /^(?:(?:the )?(?:rule|skill) should )?(?:(?:add|include|append|insert)(?: (?:an?|the))?(?: new)?(?: (?:rule|guideline|guidance|line|note|step|bullet|instruction|reminder|requirement)(?: (?:that says|saying|stating|that|to)\b|:):?|:)|(?:say|state|note|mention|document|specify|clarify|require)(?: that\b| to\b|:)) +/i;
/** Speaks of the rule's text rather than to the agent. */
const ABOUT_THE_TEXT =
  /^(?:(?:mention|clarify|reword|rephrase|rewrite|expand|elaborate|reorder|shorten)\b|(?:add|include|update|change|remove|delete|drop|improve|fix|revise|provide|give|show|extend|make|create)\b(?: \S+){0,3}? (?:rules?|skills?|sections?|examples?|guidelines?|guidance|descriptions?|triggers?|steps?|wording|instructions?|notes?)(?:$|[.,:]| (?:for|of|about|on|to|that|showing|with|in|so)\b)|(?:the |this )?(?:rule|skill|description)\b)/i;
const IMPERATIVE =
  /^(?:always|never|do not|don't|avoid|prefer|use|run|keep|put|store|write|check|call|return|throw|log|wrap|import|validate|ask|only|ensure|make sure|name|place|treat|pass|mock|test|commit|read|follow|set)\b|\b(?:must|should)\b(?! have\b)/i;
const COMPLAINT = /^(?:that|this|it)(?:'s| is| was)\b|^(?:wrong|incorrect|no)\W*$|\?$/i;

const unquoted = (text: string): string => text.replace(/^["“']([^"“”]*)["”']\.?$/, '$1');

/** Feedback is untrusted: nothing in it may run, import a file or hide text once it is in a rule. */
export function asInertText(text: string): string {
  return oneLine(text.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cf}]/gu, ''))
    .replace(/^(?:[-*+>#=~|] ?|\d{1,2}[.)] |`{3})+/, '')
    .replace(/!(?=`)/g, '! ')
    .replace(/<(?=!--)/g, '< ')
    .split(/(`[^`]*`)/)
    .map((part, index) => (index % 2 ? part : part.replace(/(^|\s)(@\S*[^\s.,;:)])/g, '$1`$2`')))
    .join('');
}

function direct(text: string): string {
  const said = unquoted(asInertText(text).replace(REPORTED_SPEECH, '')).replace(PREFERENCE, 'Prefer ');
  return asInertText(unquoted(said.replace(DICTATION, '')));
}

/** The guideline that an item amounts to, or undefined if it only describes a problem. */
export function instructionOf({ suggestion, text, category }: FeedbackItem): string | undefined {
  const isSound = (line: string): boolean =>
    line.length > 3 && !ABOUT_THE_TEXT.test(line) && !COMPLAINT.test(line);
  const suggested = suggestion === undefined ? '' : direct(suggestion);
  const observed = direct(text);
  const isRule = category === 'user-correction' || category === 'new-pattern' || IMPERATIVE.test(observed);
  const line = isSound(suggested) ? suggested : isRule && isSound(observed) ? observed : undefined;
  // A leading word such as `pnpm` or `iOS` keeps its spelling.
  return (
    line &&
    (/^[a-z']+(?: |$)/.test(line) && !/^(?:p?npm|npx|git|yarn|uv)\b/.test(line) ? capitalize(line) : line)
  );
}
