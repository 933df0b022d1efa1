import type { Document } from '../../documents/document';
import { touches } from '../../documents/text';
import { dot } from '../../meaning/vectors';
import { isKnownWord } from '../../meaning/verbs';
import { meaningOf } from '../../meaning/words';
import { technologiesIn } from '../../library/technologies';
import { maxBy, unique } from '../../support/collections';
import { oneOf, pattern } from '../../support/patterns';
import { isFunctionWord } from '../../support/words';
import { occurrences } from './occurrences';
import { nearestTo, statementsIn } from './statements';

// Which name in the feedback is on its way out, and which takes its place.

export interface Swap {
  old: string;
  fresh: string;
}

interface Term {
  text: string;
  start: number;
  end: number;
  /** Written as code or as a name, rather than as a word of the sentence. */
  isName: boolean;
}

const TOKEN = /`[^`]{1,80}`|(?:--?|~?\/|[.@_%#])?[A-Za-z\d](?:[\w./:@+#=-]*[\w/+#])?(?:\(\))?/g;
const LEADS_TO_FRESH = oneOf(
  `to, by, with, on, use[sd]?, using, (?:is )?called, calls it, named, now, all, imports?, from, at, in, off, through, is, it's, run`,
);
const BEFORE_FRESH = pattern`(?:\b${LEADS_TO_FRESH}|->|→|=>) $`;
const AFTER_FRESH = pattern`^,? ${'now|instead|these days|replace[sd]|has replaced|took|not|rather than|nowadays'}\b`;

const REPLACES = /^ (?:has )?replace[sd] (?!by|with)/;
const DATE = /^(?:\w+day|(?:Jan|Febr)uary|March|April|May|Ju(?:ne|ly)|August|\w+ber|Q[1-4]|PR)$/;

function termsIn(text: string): Term[] {
  return [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    const opens = /(?:^|[.!?;:] )$/.test(text.slice(0, index));
    const lower = token.toLowerCase();
    const looksLikeCode =
      /[`_./:@(=]|^-|[a-z][A-Z]|[a-z]\d/.test(token) || (/^[A-Z]/.test(token) && !opens && token.length > 1);
    const isRare =
      /^[a-z][a-z-]+$/.test(lower) && !/..(?:ed|ing|ly)$/.test(lower) && !lower.split('-').every(isKnownWord);
    const isName = looksLikeCode || isRare || technologiesIn(token).length > 0;
    if (
      isFunctionWord(lower) ||
      /^(?:nothing|none|everything)$/.test(lower) ||
      DATE.test(token) ||
      !/[a-z]/i.test(token) ||
      /['’]$/.test(text.slice(0, index))
    )
      return [];
    return { text: token.replaceAll('`', ''), start: index, end: index + token.length, isName };
  });
}

/** What the document writes as code or as a name, in lower case. */
function namesIn(document: Document): string[] {
  const inCode = document.markdown.codeSpans.flatMap((span) => [
    document.slice(span),
    ...document.slice(span).split(' '),
  ]);
  const written = statementsIn(document).flatMap(({ text, form }) =>
    termsIn(text).flatMap((term, at) => (term.isName || (form === 'code' && at === 0) ? term.text : [])),
  );
  return unique([...inCode, ...written].map((name) => name.toLowerCase().replace(/\/$/, '')));
}

const shapeOf = (text: string): string =>
  [/^[-#@]/, /\//, /^[A-Z\d_]+$/, /\w\.\w|\(|^[a-z]+[A-Z]/].map((one) => Number(one.test(text))).join('');

const isInCode = (document: Document, term: string): boolean =>
  occurrences(document, term).every(
    ({ start }) =>
      document.markdown.lineKinds[document.lineAt(start)] === 'code' ||
      document.markdown.codeSpans.some((span) => touches(span, start)),
  );

const isInTable = (document: Document, term: string): boolean =>
  occurrences(document, term).some(({ start }) => document.lineText(document.lineAt(start)).startsWith('|'));

/** A channel stands for a channel and a flag for a flag, and an everyday word only where the sentence says so. */
function canStandFor(fresh: Term, old: Term, text: string): boolean {
  const signOf = ({ text: term }: Term): string | undefined => /^[#-]/.exec(term)?.[0];
  const isEveryday = !fresh.isName && /[_:./]/.test(old.text);
  return (
    signOf(fresh) === signOf(old) &&
    !isEveryday &&
    (fresh.isName || !/\b(?:is|was|are) $/.test(text.slice(0, fresh.start)))
  );
}

/** A file that is named as the place where the change shows. */
const isSource = (fresh: string, old: string): boolean =>
  /\.(?:json|toml|ya?ml|mod|lock|txt|gradle|kts|xml|cfg)$|file$|\/$/.test(fresh) && !/[./]|file$/.test(old);

/** With the words that follow it to the end of its clause, where it is the start of a command or of a name in two words. */
function withRest(text: string, { text: term, end }: Term): string {
  const [rest = ''] =
    /^ [A-Z][A-Za-z]+\b|^ (?:run|format|check|test|lint|fmt|build|compose)(?=$|[.,;])/.exec(
      text.slice(end),
    ) ?? [];
  return /^[A-Z]/.test(term) === /^ [A-Z]/.test(rest) ? term + rest : term;
}

/** Where the feedback names only what is new, the old is the one name like it in the line that the feedback is about. */
function swapInNearestLine(
  document: Document,
  text: string,
  [fresh, ...more]: readonly Term[],
): Swap | undefined {
  const near =
    fresh && more.length === 0 ? nearestTo(text.replace(fresh.text, ''), statementsIn(document)) : undefined;
  if (!fresh || !near || near.score < 0.25 || near.lead < 0.08) return undefined;
  const [old, ...others] = termsIn(near.statement.text).filter(
    (term) => term.isName && shapeOf(term.text) === shapeOf(fresh.text) && !text.includes(term.text),
  );
  return old && others.length === 0 ? { old: old.text, fresh: fresh.text } : undefined;
}

/** Undefined unless one name in the document and one that it lacks stand out as a pair. */
export function swapFrom(document: Document, text: string): Swap | undefined {
  const occurs = (term: string): boolean => occurrences(document, term).length > 0;
  const names = namesIn(document);
  const terms = termsIn(text).filter((term) => !/^(?:CLAUDE|AGENTS|SKILL)\.md$/.test(term.text));
  const whole = terms
    .map((term) => ({ ...term, text: withRest(text, term) }))
    .filter((term, at, all) => {
      const previous = all[at - 1];
      return !previous || previous.start + previous.text.length <= term.start;
    });
  const isLed = ({ start, end }: Term): number =>
    Number(BEFORE_FRESH.test(text.slice(0, start))) + Number(AFTER_FRESH.test(text.slice(end)));
  const known = whole
    .filter((term) => names.includes(term.text.toLowerCase().replace(/\/$| .*/, '')) && occurs(term.text))
    // Of "make migrate", the second word is what was renamed.
    .filter(
      (term, at, all) =>
        !(all[at + 1]?.start === term.end + 1 && occurs(`${term.text} ${all[at + 1]?.text}`)),
    );
  // A word that the document also uses in its prose gives way to one that it writes as code.
  const inCode = known.filter((term) => isInCode(document, term.text));
  const olds = inCode.length
    ? inCode
    : known.filter(({ text: term, isName }) => isName || !isKnownWord(term) || !isInTable(document, term));
  const endsClause = ({ start, text: term }: Term): boolean =>
    /^(?:$|[.,;]| now| instead| these days| since)/.test(text.slice(start + term.length));
  const freshes = whole.filter(
    (term) =>
      !occurs(term.text) &&
      (term.isName ||
        whole.length < 3 ||
        isLed(term) + Number(endsClause(term)) > 1 ||
        REPLACES.test(text.slice(term.end))),
  );
  const likeness = (a: string, b: string): number =>
    dot(meaningOf(a), meaningOf(b)) + 0.4 * Number(shapeOf(a) === shapeOf(b));
  const [sole, ...more] = whole.filter((term) => !/^(?:nope|nah|please|pls|use)$/i.test(term.text));
  if (sole && more.length === 0 && !occurs(sole.text)) {
    // "no, pnpm": the name that it stands for is the one nearest in meaning.
    const old = maxBy(
      names.filter((name) => !name.includes(' ')),
      (name) => likeness(name, sole.text),
    );
    return old && likeness(old, sole.text) > 0.65 ? { old, fresh: sole.text } : undefined;
  }
  const [best, ...others] = olds
    .flatMap((old) =>
      freshes
        .filter((fresh) => canStandFor(fresh, old, text))
        .map((fresh) => ({
          old: old.text,
          fresh: fresh.text,
          score:
            likeness(old.text, fresh.text) + 0.25 * isLed(fresh) - Number(isSource(fresh.text, old.text)),
        })),
    )
    .sort((a, b) => b.score - a.score);
  const next = others.find(
    ({ old, fresh }) =>
      old.toLowerCase() !== best?.old.toLowerCase() || fresh.toLowerCase() !== best.fresh.toLowerCase(),
  );
  if (!best)
    return olds.length
      ? undefined
      : swapInNearestLine(
          document,
          text,
          freshes.filter(({ isName }) => isName),
        );
  // A tool whose commands are spelt out may differ in more than its name.
  const uses = new Set(
    terms.flatMap((term, at) => (term.text === best.fresh ? (terms[at + 1]?.text ?? []) : [])),
  );
  const isClear = next ? best.score > 0.3 && best.score - next.score > 0.15 : best.score > 0.1;
  return isClear && uses.size < 2 ? { old: best.old, fresh: best.fresh } : undefined;
}
