import type { Document } from '../../documents/document';
import { passageAround } from '../../documents/surroundings';
import { spanAt, spanContaining, type Span } from '../../documents/text';
import { memoize } from '../../support/collections';

/** A `$1` that the host replaces with an argument. */
export interface Positional {
  span: Span;
  index: number;
  meaning: 'argument' | 'price' | 'code';
}

const PRICE_AFTER =
  /^(?:[.,]\d|\/[a-z]|\s?[-–] ?\$?\d| (?:per|each|a (?:day|month|year)|[mb]illion|USD|to \$\d\d)\b)/i;
const CODE_AROUND =
  /\b(?:awk|sed|perl|SELECT|WHERE|VALUES|SET|replace|local|basename|dirname)\b|\{print|=\s?"?\$\d|\$\d"? in\b/;

/** Only one digit counts: an argument that is not given stays as it is written. */
export const positionalsIn = memoize((document: Document): Positional[] => {
  const { text, frontmatter, bodyStart } = document;
  const found = [...text.matchAll(/(?<![\\$])\$(\d)(?!\w)/g)].filter(({ index }) => index >= bodyStart);
  if (found.length === 0) return [];
  const takesArguments = Boolean(frontmatter.get('argument-hint') ?? frontmatter.get('arguments'));
  const speaksOfMoney = /\$\d\d|\$\d(?:[kKMB]\b|\+)/.test(text);
  const all = found.map(({ 1: digit, index }): Positional => {
    const isCode =
      document.kindAt(index) === 'code' || spanContaining(document.markdown.codeSpans, index) !== undefined;
    const line = text.slice(
      Math.max(index - 200, document.lineSpan(document.lineAt(index)).start),
      index + 8,
    );
    const isProgram = isCode && (takesArguments ? /\bawk\b|\{print/ : CODE_AROUND).test(line);
    const isPrice = PRICE_AFTER.test(text.slice(index + 2, index + 14)) || (speaksOfMoney && !takesArguments);
    const place = { span: spanAt(index, 2), index: Number(digit) };
    if (isProgram) return { ...place, meaning: 'code' };
    return { ...place, meaning: isPrice ? 'price' : 'argument' };
  });
  // Beside a price, as in a table of them, a bare `$5` is one too.
  const priced = new Set(
    all
      .filter(({ meaning }) => meaning === 'price')
      .map(({ span }) => passageAround(document, span.start).start),
  );
  const isAmongPrices = ({ span, meaning }: Positional): boolean =>
    meaning === 'argument' && !takesArguments && priced.has(passageAround(document, span.start).start);
  return all.map((one) => (isAmongPrices(one) ? { ...one, meaning: 'price' } : one));
});
