import type { Document } from '../../documents/document';
import { spanAt, type Span } from '../../documents/text';
import { quote } from '../../support/wording';
import { stemOf } from '../../support/words';
import { edited, type Derivation } from './derivation';
import { nearestTo, statementsIn, type Statement } from './statements';

interface Amount {
  number: string;
  /** With its unit, where that is one of time or size. */
  written: string;
  /** What it measures: "time", "size", "%", or else the stem of the next word. */
  measure: string;
  span: Span;
}

const TIME = /^(?:ms|s|secs?|(?:milli)?seconds?|mins?|minutes?|h|hours?|days?|weeks?|months?)$/i;
const SIZE = /^[kmgt]i?b$/i;
const AMOUNT = /(?<![\w.:/#-])\d+(?:[.,]\d+)*(?![.,]?\d)(?:(%)|[ -]?([a-z]+)\b|(?![a-z]))/gi;

function amountsIn(text: string, offset = 0): Amount[] {
  return [...text.matchAll(AMOUNT)].flatMap(({ 0: whole, 1: percent, 2: word = '', index }) => {
    const [number = ''] = /^[\d.,]+/.exec(whole) ?? [];
    const isCount = /\b(?:steps?|rules?|pr|issue|ticket|like) $/i.test(text.slice(0, index));
    const unit = [TIME, SIZE].findIndex((one) => one.test(word));
    if (isCount || (unit < 0 && word && whole === number + word)) return [];
    const written = unit >= 0 ? whole : number;
    return {
      number,
      written,
      measure: percent ?? ['time', 'size'][unit] ?? stemOf(word.toLowerCase()),
      span: spanAt(offset + index, written.length),
    };
  });
}

const isUnit = ({ measure }: Amount): boolean => ['time', 'size', '%'].includes(measure);
const mayReplace = (fresh: Amount, old: Amount): boolean =>
  (!isUnit(fresh) || fresh.measure === old.measure) && fresh.number.includes('.') >= old.number.includes('.');

/** Undefined unless the feedback gives one new number for one that the text has. */
export function deriveAmount(document: Document, text: string): Derivation | undefined {
  const given = amountsIn(text);
  if (given.length === 0 || given.length > 2) return undefined;
  const ownOf = ({ text: own, span }: Statement): Amount[] => amountsIn(own, span.start);
  const isNamed = (old: Amount): boolean =>
    given.length === 2 && given.some(({ number }) => number === old.number);
  const holders = statementsIn(document).filter((statement) =>
    ownOf(statement).some((old) =>
      given.length === 2 ? isNamed(old) : given.some((fresh) => mayReplace(fresh, old)),
    ),
  );
  const words = text.replace(/[\d.,]*\d/g, ' ');
  const near = nearestTo(words, holders);
  const overall = nearestTo(words, statementsIn(document));
  if (!near || !overall) return undefined;
  const isClear =
    given.length === 2
      ? holders.length === 1 || near.lead > 0.1
      : near.score > 0.22 && near.lead > 0.07 && overall.score - near.score < 0.1;
  const [old, ...others] = ownOf(near.statement).filter((one) =>
    given.length === 2 ? isNamed(one) : given.every((fresh) => mayReplace(fresh, one)),
  );
  const fresh = given.find(({ number }) => number !== old?.number);
  if (!isClear || !old || !fresh || others.length) return undefined;
  const isSameUnit =
    !isUnit(fresh) ||
    fresh.measure === '%' ||
    stemOf(fresh.written.replace(/[^a-z]/gi, '')) === stemOf(old.written.replace(/[^a-z]/gi, ''));
  const edit = isSameUnit
    ? { ...spanAt(old.span.start, old.number.length), text: fresh.number }
    : { ...old.span, text: fresh.written.replace('-', ' ') };
  return edited(`Changes ${old.written} to ${fresh.written} in ${quote(near.statement.text)}.`, [edit]);
}
