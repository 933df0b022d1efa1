import type { Document } from '../../documents/document';
import { touches, type Span } from '../../documents/text';
import { capitalize, count, escapeRegExp, oneLine, quote } from '../../support/wording';
import { isFunctionWord } from '../../support/words';
import type { FeedbackItem } from '../items';
import type { Derivation } from './derivation';
import { asInertText } from './inert';
import { occurrences } from './occurrences';
import type { Swap } from './terms';

const TERM = '(`[^`]{1,80}`|"[^"]{1,80}"|[^\\s,;|]{1,60}(?: [^\\s,;|]{1,60}){0,3}?)';
const END =
  '(?=$|[,;(]|\\.(?: |$)| [-—|] | (?:now|instead|here|these days|for|in|as|since|because|everywhere|throughout|and|which|when|with|to)\\b)';
const SAYS =
  '(?:says|names|mentions|recommends|specifies|references|requires|prescribes|suggests|lists|assumes|refers to|tells us)(?: to)?(?: use| run| using)?';
const WE =
  "(?:we(?:'ve|'re| have| are)?|(?:the |this |our )?(?:project|repo|repository|codebase|code|team|app)(?: has| is)?)(?: now| actually| already| only)?";
const USE = '(?:uses?|using|runs?|running|on|requires?|(?:moved|migrated|switched|upgraded) to)';

const OLD_THEN_FRESH = [
  `${SAYS} ${TERM}(?: (?:for|in|as) [^,;|]{1,40}?)?(?:[,;.]| \\|| —| -)? (?:but |while |whereas |yet )?${WE} ${USE} ${TERM}${END}`,
  `\\breplace ${TERM} (?:with|by) ${TERM}${END}`,
  `\\b(?:moved|migrated|switched|switch|change|changed|upgraded|update) from ${TERM} to ${TERM}${END}`,
  `^(?:the )?${TERM} (?:was|is|has been) (?:renamed to|replaced (?:by|with)|now called) ${TERM}${END}`,
  `^(?:the )?${TERM} is (?:deprecated|outdated|obsolete|gone)[,;.]? (?:use|we use) ${TERM}${END}`,
].map((source) => new RegExp(source, 'i'));
const FRESH_THEN_OLD = new RegExp(
  `\\b(?:uses?|runs?|name|recommend|say) ${TERM},? (?:instead of|rather than|not) ${TERM}${END}`,
  'i',
);
const ONLY_OLD = new RegExp(`${SAYS} ${TERM}${END}`, 'i');
const ONLY_FRESH = new RegExp(`^(?:name|use|say|recommend|mention|switch to) ${TERM}(?: instead)?\\.?$`, 'i');

const ADVISES_AGAINST = /(?:\b(?:not|never|avoid|instead of|rather than|no longer|over)|n't)\b[^.;]{0,20}$/i;

function swapOf(old: string | undefined, fresh: string | undefined): Swap | undefined {
  const bare = (term = ''): string =>
    asInertText(
      term
        .replace(/(?<=\w)\.$/, '')
        .replace(/^[`"'“]|[`"'”]$/g, '')
        .replace(/^(?:the|an?) /i, ''),
    );
  const swap = { old: bare(old), fresh: bare(fresh) };
  const isTerm = (term: string): boolean => term.length > 1 && !isFunctionWord(term.toLowerCase());
  return isTerm(swap.old) && isTerm(swap.fresh) && swap.old !== swap.fresh ? swap : undefined;
}

/** The old and the new term, if the feedback is of the kind "says X but we use Y". */
export function swapIn({ text, suggestion = '' }: FeedbackItem): Swap | undefined {
  const [observed = '', suggested = ''] = [text, suggestion].map((part) => oneLine(part.slice(0, 1000)));
  for (const sentence of [suggested, observed]) {
    const forwards = OLD_THEN_FRESH.map((pattern) => pattern.exec(sentence)).find(Boolean);
    const backwards = FRESH_THEN_OLD.exec(sentence);
    const swap = swapOf(forwards?.[1], forwards?.[2]) ?? swapOf(backwards?.[2], backwards?.[1]);
    if (swap) return swap;
  }
  return swapOf(ONLY_OLD.exec(observed)?.[1], ONLY_FRESH.exec(suggested)?.[1]);
}

/** Undefined if the document names neither term. */
export function deriveReplacement(document: Document, { old, fresh }: Swap): Derivation | undefined {
  const freshSpans = occurrences(document, fresh);
  const lineOf = ({ start }: Span): number => document.lineAt(start);
  const oldSpans = occurrences(document, old);
  const isAdvisedAgainst = (span: Span): boolean =>
    ADVISES_AGAINST.test(
      document.text.slice(Math.max(span.start - 40, document.lineSpan(lineOf(span)).start), span.start),
    );
  const isContrast = (span: Span): boolean =>
    isAdvisedAgainst(span) ||
    (!old.toLowerCase().includes(fresh.toLowerCase()) &&
      freshSpans.some((other) => lineOf(other) === lineOf(span)));
  const isSafeInYaml = /^[\p{L}\p{N}][\p{L}\p{N} ._/+-]*$/u.test(fresh);
  const stale = oldSpans.filter(
    (span) => !isContrast(span) && (isSafeInYaml || span.start >= document.bodyStart),
  );

  const [first] = stale;
  const call = new RegExp(`(?<![\\w./-])${escapeRegExp(old)}\\.\\w+\\(`, 'i').exec(document.text);
  if (first && call) {
    const reason = `Line ${document.lineAt(call.index) + 1} calls ${quote(`${call[0]})`)}, so you need to decide what replaces it.`;
    return { outcome: 'manual', reason, edits: [], offset: call.index };
  }
  const command = stale.find(({ start, end }) => /^`\S+ \w/.test(document.text.slice(start - 1, end + 2)));
  if (command && fresh.includes('/') && !old.includes('/')) {
    const reason = `Line ${lineOf(command) + 1} gives ${quote(old)} arguments that ${quote(fresh)} may not take.`;
    return { outcome: 'manual', reason, edits: [], offset: command.start };
  }
  if (first) {
    const edits = stale.map((span) => {
      const written = document.slice(span);
      // A command keeps its lower case: "Jest" is `jest` on the command line.
      const isCommand =
        written === written.toLowerCase() && old !== written && /^\p{Lu}\p{Ll}+$/u.test(fresh);
      if (isCommand) return { ...span, text: fresh.toLowerCase() };
      const isName = old === old.toLowerCase() && /^\p{Lu}\p{Ll}/u.test(written);
      return { ...span, text: isName ? capitalize(fresh) : fresh };
    });
    const reason = `Replaces ${quote(old)} with ${quote(fresh)} in ${count(edits.length, 'place')}.`;
    return { outcome: 'edit', reason, edits, offset: first.start };
  }
  const isWithinFresh = ({ start }: Span): boolean => freshSpans.some((span) => touches(span, start));
  const mixed =
    freshSpans.find(isAdvisedAgainst) ??
    oldSpans.find((span) => !isAdvisedAgainst(span) && !isWithinFresh(span));
  if (mixed) {
    const reason = `Line ${lineOf(mixed) + 1} compares ${quote(old)} with ${quote(fresh)}, so swapping words could turn it into nonsense.`;
    return { outcome: 'manual', reason, edits: [], offset: mixed.start };
  }
  const [present] = freshSpans;
  return (
    present && {
      outcome: 'present',
      reason: `Line ${lineOf(present) + 1} already mentions ${quote(fresh)}.`,
      edits: [],
      offset: present.start,
    }
  );
}
