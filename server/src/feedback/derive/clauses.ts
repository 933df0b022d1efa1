import { isPlainVerb, plainVerbOf } from '../../meaning/verbs';
import { oneOf, pattern } from '../../support/patterns';
import { isFunctionWord } from '../../support/words';

// The grammar of feedback: where its clauses end, and which of them tell the agent what to do.

const INTERJECTION =
  oneOf(`no+, nope, nah, ugh+, argh+, omg, wtf, dude, hey, hm+, oh, ok(?:ay)?, yes, yeah, well, look
  actually, seriously, come on, btw, also, and, but, so, then, just, please, pls, plz, fyi, again`);
const PREFACE =
  oneOf(`from now on, going forward, in (?:the )?future, for (?:the )?future(?: reference)?, next time
  new rule, important, as a rule, in general, remember(?: that| to)?, (?:do not|don't) forget(?: that| to)?, keep in mind(?: that)?
  (?:could|can|would|will) you(?: please)?, (?:make|be) sure(?: that| to| you)?, i(?:'d| would)? (?:want|like|need) you to
  (?:per|according to) the \\w+, you (?:should|must|need to|have to)(?= \\w)`);
const FILLER = pattern`^(?:(?:${INTERJECTION}[,.!]+|${'please|pls|just|and|but|so|also|then|ugh|omg|wtf'}|${PREFACE},?)(?: +|$))+`;
const TAIL = pattern`(?:,? +${'please|pls|plz|thanks|thank you|ok|okay|lol|btw|come on|from now on|going forward'})*[\s.!?,]*$`;

const SUBJECT = oneOf(
  `it, it's, its, they, they're, [iI], [iI]'m, [iI]'ve, we, we're, you, you're, that, that's, this, those, these, there, there's, nobody, which`,
);
const BREAK = new RegExp(
  [
    // One "!" before a small letter is part of a name, as in Rust's macros.
    String.raw`(?<=[^\s.][.?]+|[!?]!|\W!)(?<!e\.g\.|i\.e\.|\bvs\.|etc\.) +|(?<=!) +(?=[^a-z])`,
    '; +| +[—–-]+ +|—|: +',
    `, +(?=(?:${SUBJECT}|so|but|as|after|and (?:the|it|I|was|you))\\b)`,
    `, +(?=(?:the |a |half )?(?:\\S+ ){1,4}(?:is|are|was|were|\\w+n't|can't)\\b)`,
    ',? +(?:because|since|otherwise|so that) +',
  ].join('|'),
  'g',
);

/** The text with what stands in code marks, quotation marks or brackets blanked out. */
export const masked = (text: string): string =>
  text.replace(/`[^`]*`|"[^"]*"|\([^()]*\)/g, (part) => `_${'_'.repeat(part.length - 1)}`);

export function clausesOf(text: string): string[] {
  const clauses: string[] = [];
  let start = 0;
  for (const { 0: gap, index } of masked(text).matchAll(BREAK)) {
    clauses.push(text.slice(start, index));
    start = index + gap.length;
  }
  return [...clauses, text.slice(start)].map((clause) => clause.trim()).filter(Boolean);
}

export const withoutFiller = (clause: string): string => clause.replace(FILLER, '').replace(TAIL, '');

const FINITE =
  /\b(?:is|are|was|were|has|had|does|did|isn't|aren't|wasn't|doesn't|didn't|won't|can't|keeps|gets|got)\b/i;
const SUBORDINATE =
  /\b(?:when(?:ever)?|if|unless|until|before|after|that|which|where|while|once|what|so|as)\b.*/i;

/** Whether it starts with a verb that addresses the agent. */
export function isImperative(whole: string): boolean {
  const clause = whole.replace(
    /^(?:in|for|on|when(?:ever)?|if|before|after|inside|with|once) [^,]{2,80}, /i,
    '',
  );
  const [first = '', second = ''] = masked(clause).toLowerCase().split(' ');
  if (/^(?:always|never|don't|avoid|only)$/.test(first) || `${first} ${second}` === 'do not')
    return second !== '';
  if (!second || isFunctionWord(first) || !/^(?:[A-Z]?[a-z-]+|[A-Z]+)$/.test(clause.split(' ')[0] ?? ''))
    return false;
  // "Tests need…" and "Build broke…" start with a noun.
  const isSubject =
    /^(?:\w{3,}ed|broke|ran|took|came|went|hung|made|wrote|left)$/.test(second) &&
    !/ed \w+(?:s|ing)\b/.test(clause);
  return (
    isPlainVerb(first.replace(/^re-/, '')) &&
    !isSubject &&
    !FINITE.test(masked(clause).replace(SUBORDINATE, ''))
  );
}

/** "running the tests" as "run the tests". Undefined if it does not start with a verb. */
export function asImperative(phrase: string): string | undefined {
  const [first = '', ...rest] = phrase.split(' ');
  const verb =
    /^[a-z]+$/i.test(first) && !isFunctionWord(first.toLowerCase())
      ? plainVerbOf(first.toLowerCase())
      : undefined;
  return verb && [verb, ...rest].join(' ');
}
