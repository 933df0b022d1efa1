import type { Document } from '../../documents/document';
import { headingAbove } from '../../documents/markdown';
import type { Reference } from '../../documents/references';
import { leadIn, statementAround } from '../../documents/surroundings';
import { oneOf } from '../../support/patterns';
import { anyOf } from '../any-of';

// Wording is a guess. It may hold a finding back, and is never the ground for one.

/** Why the words around a path suggest that it need not exist. */
export type Cue = 'optional' | 'sample' | 'output' | 'negation' | 'heading';

const PLACEHOLDER = new RegExp(
  [
    String.raw`[{}<>*$|…]|\.\.\.|\[.*\]|(?:^|/)path[/-]to\b`,
    '(?:^|[/_-])(?:foo|bar|baz|xxx*|xyz|abc|your|my|some|yyyy|nn+|name)(?:[/_.-]|$)',
    String.raw`(?:^|/)(?:x|file(?:name)?\d?|example|topic|url|link|path)(?:\.\w+)?$`,
  ].join('|'),
  'i',
);
const CAMEL_PLACEHOLDER =
  /(?:^|\/)(?:use)?(?:[Mm]y|[Yy]our|[Ss]ome|[Ff]oo|Xxx|[Ee]xample)[A-Z]|[a-z](?:Name|Foo|Xxx)\b/;
const SAMPLE =
  /\b(?:e\.g\.|for (?:example|instance)|examples?:|such as|like|bad:|good:|wrong:)\W*(?:\S+\s+){0,6}\S*$|[❌✅✓✗]/i;
const SAMPLE_LABEL =
  /^\W*(?:\w+ )?(?:examples?|samples?|good|bad|wrong|avoid)(?: \w+)?:|\b(?:e\.g\.|examples?|such as|like)\W*$/i;
const NEGATION = /\b(?:instead of|rather than|not|no|never|don't)\W*(?:\S+\s+){0,6}\S*$/i;
const WRITING_VERBS = oneOf(`
  creat(?:e|es|ed|ing), writ(?:e|es|ten|ing), sav(?:e|es|ed|ing), generat(?:e|es|ed|ing), outputs?
  produc(?:e|es|ed), emits?, exports?, adds?, stor(?:e|es|ed), mov(?:e|es), put, cop(?:y|ies)(?=.* to )
  places?, scaffolds?, touch, mkdir, tee
`);
const READING_WORDS = oneOf('see, read, run, using, use, with, from, per, follow, load, via, by, based');
const STILL_WRITING = new RegExp(
  String.raw`\b(?:${WRITING_VERBS})\b(?:(?!\b(?:${READING_WORDS})\b)[^.;—])*$`,
);
const REDIRECTION = /(?:>|\s-o|--out\S*)\s*["'`]?$/;
const OUTPUT = anyOf([STILL_WRITING, REDIRECTION], 'i');
const DESTINATION = /\S[`"')] (?:to|into|as|→|->) [`"']?$|\b(?:cp|mv|ln|install)(?: -\w+)* \S+ ["']?$/;
const IF_IT_EXISTS =
  /\b(?:if|when|unless|whether)\b(?:[^.]|\.\w){0,90}\b(?:exists?|present|available|missing|absent|has one|found)\b/;
const MARKED_OPTIONAL = /\(optional\)|\bplanned\b|\bcoming soon\b/;
const OPTIONAL = anyOf([IF_IT_EXISTS, MARKED_OPTIONAL], 'i');
const PAST_WORDS = oneOf(`
  was, were, former(?:ly)?, old, legacy, previous(?:ly)?, renamed, moved, removed, deleted, retired
  replaced?s?, no longer, used to, gone
`);
const PAST = new RegExp(String.raw`\b(?:${PAST_WORDS})\b`, 'i');
const SAMPLE_HEADING = /\b(?:example|sample|template|anti-?pattern|output|structure|layout)s?\b/i;

export const isPlaceholder = (path: string): boolean =>
  PLACEHOLDER.test(path) || CAMEL_PLACEHOLDER.test(path);

const plain = (text: string): string => text.replace(/\*+|\b__|__\b/g, '');

function wordsAround(
  document: Document,
  { span }: Reference,
): { before: string; after: string; opening: string } {
  const { start, end } = statementAround(document, span.start);
  const words = (from: number, to: number): string =>
    plain(document.text.slice(from, to)).replace(/\s*\n\s*/g, ' ');
  // An earlier sentence is about something else.
  const sentence = words(Math.max(start, span.start - 160), span.start).replace(
    /^.*[a-z`)]{2}[.!?] (?=[A-Z])/,
    '',
  );
  return {
    before: sentence,
    after: words(span.end, Math.min(end, span.end + 160)),
    opening: words(start, Math.min(span.start, start + 40)),
  };
}

/** Quotation marks around whole words hold wording that the agent is to write, not to follow. */
function isQuoted(before: string, after: string): boolean {
  const prose = before.replace(/`[^`]*`/g, '');
  return /(?:^|[\s(])["“]\w[^"”]* [^"”]*$/.test(prose) && /^[^"“]*[^\s"“]["”]/.test(after);
}

export function cueFor(document: Document, reference: Reference): Cue | undefined {
  const { form, span } = reference;
  const { before, after, opening } = wordsAround(document, reference);
  if (OPTIONAL.test(`${before}path${after}`)) return 'optional';
  if (document.kindAt(span.start) !== 'code' && isQuoted(before, after)) return 'sample';
  if (form === 'link')
    return /\b(?:e\.g\.|for example|example:|format:)\W*\[[^\]]*\]\($/i.test(before) ? 'sample' : undefined;
  if (OUTPUT.test(before) || DESTINATION.test(before)) return 'output';
  if (form === 'rooted') return undefined;
  const lead = plain(leadIn(document, document.lineAt(span.start)));
  if (
    SAMPLE.test(before) ||
    SAMPLE_LABEL.test(before) ||
    SAMPLE_LABEL.test(`${opening}.`) ||
    (!lead.startsWith('#') && SAMPLE_LABEL.test(lead))
  )
    return 'sample';
  if (NEGATION.test(before)) return 'negation';
  return SAMPLE_HEADING.test(headingAbove(document.markdown, span.start)?.title ?? '')
    ? 'heading'
    : undefined;
}

/** Whether the line speaks of how things once were. */
export function speaksOfPast(document: Document, reference: Reference): boolean {
  const { before, after } = wordsAround(document, reference);
  return PAST.test(`${before} ${after.slice(0, 80)}`.replace(/`[^`\s]+`/g, ''));
}

/** Whether the path is what a command runs. */
export function isRun(document: Document, reference: Reference): boolean {
  const { before } = wordsAround(document, reference);
  return (
    /\b(?:python3?|(?:ba|z)?sh|node|bun|tsx|ruby|perl|pwsh|run|Rscript)(?: -[-\w]+)* ["'`]?$/i.test(before) ||
    (reference.path.startsWith('./') && /(?:^\s*|[`$&;] ?)$/.test(before))
  );
}
