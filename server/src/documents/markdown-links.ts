import type { Span } from './text';

/** The part of a link or a definition that follows its label. */
export interface LinkTail {
  destination: Span;
  end: number;
}

// The limits keep a scan linear, however many links are left open.
const MOST_PARENTHESES = 32;
const LONGEST_DESTINATION = 500;

const SPACE = /[ \t\r\n]*/y;
const REST_OF_LINE = /[ \t]*(?:[\r\n][ \t\r\n]*|$)/y;
const BRACKETED = new RegExp(`<(?:[^<>\\\\\\r\\n]|\\\\.){0,${LONGEST_DESTINATION}}>`, 'y');
const TITLE =
  /[ \t\r\n]+(?:"(?:[^"\\]|\\[^]){0,999}"|'(?:[^'\\]|\\[^]){0,999}'|\((?:[^()\\]|\\[^]){0,999}\))/y;
/** `[^1]:` starts a footnote. */
const DEFINED_LABEL = /\[(?!\^|\s*\])(?:[^[\]\\]|\\[^]){1,999}\]:/y;

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

const afterSpace = (text: string, start: number): number => endOf(SPACE, text, start) ?? start;

function destinationAt(text: string, start: number): LinkTail | undefined {
  if (text[start] === '<') {
    const end = endOf(BRACKETED, text, start);
    return end === undefined ? undefined : { destination: { start: start + 1, end: end - 1 }, end };
  }
  let end = start;
  let depth = 0;
  for (let sign; (sign = text.charAt(end)) > ' ' && (sign !== ')' || depth > 0); end++) {
    if (sign === '\\' && /[\\()]/.test(text.charAt(end + 1))) end++;
    else if (sign === '(') depth++;
    else if (sign === ')') depth--;
    if (depth > MOST_PARENTHESES || end - start >= LONGEST_DESTINATION) return undefined;
  }
  return depth === 0 ? { destination: { start, end }, end } : undefined;
}

/** Reads `(destination "title")`. */
export function inlineTailAt(text: string, start: number): LinkTail | undefined {
  const tail = text[start] === '(' && destinationAt(text, afterSpace(text, start + 1));
  if (!tail) return undefined;
  const closer = afterSpace(text, endOf(TITLE, text, tail.end) ?? tail.end);
  return text[closer] === ')' ? { ...tail, end: closer + 1 } : undefined;
}

/** Reads `[label]: destination "title"`, up to the text of the next line. */
export function definitionAt(text: string, start: number): (LinkTail & { label: Span }) | undefined {
  const afterColon = endOf(DEFINED_LABEL, text, start);
  if (afterColon === undefined) return undefined;
  const from = afterSpace(text, afterColon);
  const tail = destinationAt(text, from);
  if (!tail || tail.end === from) return undefined;
  const afterTitle = endOf(TITLE, text, tail.end) ?? tail.end;
  const end = endOf(REST_OF_LINE, text, afterTitle) ?? endOf(REST_OF_LINE, text, tail.end);
  return end === undefined ? undefined : { ...tail, end, label: { start: start + 1, end: afterColon - 2 } };
}
