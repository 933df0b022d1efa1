import { getOrCreate } from '../support/collections';
import { definitionAt, inlineTailAt } from './markdown-links';
import { spanAt, type Span } from './text';

export interface Link {
  /** The destination as it was written, without angle brackets. */
  target: string;
  span: Span;
  /** It may wrap over lines. */
  label: string;
}

export interface Inline {
  /** The content of each span, without its backticks. It may wrap over lines. */
  codeSpans: Span[];
  links: Link[];
  comments: Span[];
}

/** What a paragraph holds, at offsets within it. */
interface Reading {
  codeSpans: Span[];
  links: { label: Span; destination: Span }[];
  comments: Span[];
  hasStrayBacktick: boolean;
}

/** An escape, a run of backticks, the start of a comment, an autolink or a bracket. */
const SIGN = /\\?`+|\\[\\[\]<!]|<!--|<[a-z][a-z\d+.-]{1,31}:[^\s<>]*>|!?\[|\]/gi;

/** Finds the next run of so many backticks. Each question must start further on than the last. */
function backtickRunsIn(text: string): (length: number, from: number) => number | undefined {
  const startsByLength = new Map<number, number[]>();
  for (let end = text.lastIndexOf('`') + 1, start; end > 0; end = text.lastIndexOf('`', start - 1) + 1) {
    for (start = end - 1; text[start - 1] === '`';) start--;
    getOrCreate(startsByLength, end - start, () => []).push(start);
    if (start === 0) break;
  }
  return (length, from) => {
    const starts = startsByLength.get(length) ?? [];
    while ((starts.at(-1) ?? from) < from) starts.pop();
    return starts.at(-1);
  };
}

/** Reads from left to right, since whatever opens first hides the signs within it. */
function read(text: string, start: number, mayCodeWrap: boolean): Reading {
  const reading: Reading = { codeSpans: [], links: [], comments: [], hasStrayBacktick: false };
  const nextRun = backtickRunsIn(text);
  const openers: { labelStart: number; isImage: boolean }[] = [];
  let lastLinkStart = -1;
  let lineEnd = mayCodeWrap ? text.length : -1;
  let mayCommentClose = true;

  // Each of these takes the offset after its sign, and returns the offset from which to go on.

  function passCode(run: string, after: number): number {
    if (lineEnd < after) lineEnd = after + text.slice(after).search(/[\r\n]|$/);
    const isEscaped = run[0] === '\\';
    const length = run.length - Number(isEscaped);
    const closer = nextRun(length, after) ?? Infinity;
    // Codi's templates escape both ends of a span.
    if (closer < lineEnd && (!isEscaped || text[closer - 1] === '\\')) {
      reading.codeSpans.push({ start: after, end: closer - Number(isEscaped) });
      return closer + length;
    }
    reading.hasStrayBacktick ||= !isEscaped;
    return isEscaped ? after - length + 1 : after;
  }

  function passComment(after: number): number {
    const closer = mayCommentClose ? text.indexOf('-->', after - 2) : -1;
    mayCommentClose = closer >= 0;
    if (!mayCommentClose) return after;
    reading.comments.push({ start: after - 4, end: closer + 3 });
    return closer + 3;
  }

  function passLink(after: number): number {
    const opener = openers.pop();
    // A link may hold an image, but no other link.
    const tail = opener && (opener.isImage || opener.labelStart > lastLinkStart) && inlineTailAt(text, after);
    if (!tail) return after;
    if (!opener.isImage) lastLinkStart = opener.labelStart;
    reading.links.push({ label: { start: opener.labelStart, end: after - 1 }, ...tail });
    return tail.end;
  }

  SIGN.lastIndex = start;
  for (let sign; (sign = SIGN.exec(text)?.[0]);) {
    const after = SIGN.lastIndex;
    if (sign.endsWith('`')) SIGN.lastIndex = passCode(sign, after);
    else if (sign === '<!--') SIGN.lastIndex = passComment(after);
    else if (sign === ']') SIGN.lastIndex = passLink(after);
    else if (sign === '[' || sign === '![') openers.push({ labelStart: after, isImage: sign === '![' });
  }
  return reading;
}

function addLink(text: string, offset: number, link: Reading['links'][number], found: Inline): void {
  const target = text.slice(link.destination.start, link.destination.end);
  const label = text.slice(link.label.start, link.label.end);
  if (target)
    found.links.push({ label, target, span: spanAt(offset + link.destination.start, target.length) });
}

/** For the usual text, with single backticks and nothing that could hide one. False if they do not pair up. */
function addPlainCode(text: string, offset: number, { codeSpans }: Inline, start: number): boolean {
  const before = codeSpans.length;
  for (let opener = text.indexOf('`', start); opener >= 0;) {
    const closer = text.indexOf('`', opener + 1);
    if (closer < 0) {
      codeSpans.length = before;
      return false;
    }
    codeSpans.push({ start: offset + opener + 1, end: offset + closer });
    opener = text.indexOf('`', closer + 1);
  }
  return true;
}

/** Adds what `text` holds from `start` on to `found`. The text lies at `offset` in its document. */
export function scanInline(text: string, offset: number, found: Inline, start = 0): void {
  if (!/`|<!--|\]\(/.test(text)) return;
  if (!/``|[\\<]|\]\(/.test(text) && addPlainCode(text, offset, found, start)) return;
  const reading = read(text, start, true);
  // One forgotten backtick would turn code and prose inside out on all the lines after it.
  const { codeSpans, comments, links } = reading.hasStrayBacktick ? read(text, start, false) : reading;
  const shift = (span: Span): Span => ({ start: span.start + offset, end: span.end + offset });
  for (const span of codeSpans) found.codeSpans.push(shift(span));
  for (const span of comments) found.comments.push(shift(span));
  for (const link of links) addLink(text, offset, link, found);
}

export interface Paragraph extends Span {
  /** There `[Step]: name` is a line of a form, not the link definition that CommonMark makes of it. */
  startsItem: boolean;
}

/** Like `scanInline`, for a paragraph, which may start with link definitions. Returns its text after them. */
export function scanParagraph(source: string, paragraph: Paragraph, found: Inline): string {
  const written = source.slice(paragraph.start, paragraph.end);
  const offset = paragraph.start;
  // The marks of a block quote are no part of what wraps around them.
  const text = written.includes('>')
    ? written.replace(/[\r\n][ \t]*>[ \t>]*/g, (marks) => marks.replaceAll('>', ' '))
    : written;
  let start = 0;
  while (!paragraph.startsItem && text[start] === '[') {
    const definition = definitionAt(text, start);
    if (!definition) break;
    addLink(text, offset, definition, found);
    start = definition.end;
  }
  scanInline(text, offset, found, start);
  return text.slice(start);
}
