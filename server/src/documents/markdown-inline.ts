import { spanAt, type Span } from './text';

export interface Link {
  /** The destination as it was written, without angle brackets. */
  target: string;
  span: Span;
  label: string;
}

export interface Inline {
  /** The content of each span, without its backticks. */
  codeSpans: Span[];
  links: Link[];
  comments: Span[];
}

function findCodeSpans(line: string): Span[] {
  const runs: Span[] = [];
  for (let start = line.indexOf('`'), end; start >= 0; start = line.indexOf('`', end)) {
    for (end = start + 1; line[end] === '`';) end++;
    runs.push({ start, end });
  }
  // For each run, the next one of the same length: found backwards, so that the search stays linear.
  const closers: (number | undefined)[] = [];
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    const { start, end } = runs[index] as Span;
    closers[index] = nextOfLength.get(end - start);
    nextOfLength.set(end - start, index);
  }
  const spans: Span[] = [];
  for (let index = 0; index < runs.length; index++) {
    const [opener, closerIndex] = [runs[index] as Span, closers[index]];
    if (closerIndex === undefined) continue;
    const { start } = runs[closerIndex] as Span;
    const isEscapedPair = line[opener.start - 1] === '\\' && line[start - 1] === '\\';
    if (line[opener.start - 1] === '\\' && !isEscapedPair) continue;
    spans.push({ start: opener.end, end: isEscapedPair ? start - 1 : start });
    index = closerIndex;
  }
  return spans;
}

function findComments(line: string): Span[] {
  const spans: Span[] = [];
  for (let start = line.indexOf('<!--'); start >= 0;) {
    const end = line.indexOf('-->', start);
    if (end < 0) break;
    spans.push({ start, end: end + 3 });
    start = line.indexOf('<!--', end);
  }
  return spans;
}

function blankOut(line: string, spans: readonly Span[]): string {
  let result = '';
  for (const { start, end } of spans) result += line.slice(result.length, start) + ' '.repeat(end - start);
  return result + line.slice(result.length);
}

const DESTINATION =
  /\]\( {0,9}(?:<([^<>]{1,500})>|((?:[^\s()]|\([^\s()]{0,99}\)){1,500}))(?: +["'(][^)]{0,300}\)?)? {0,9}\)/y;
const DEFINITION = /^ {0,3}\[([^\]^][^\]]{0,200})\]: +(?:<([^<>]+)>|(\S+))(?: +["'(].*)?$/;

function findLinks(line: string, masked: string, offset: number, links: Link[]): void {
  const add = (label: string, target: string, from: number): void => {
    links.push({ label, target, span: spanAt(offset + masked.indexOf(target, from), target.length) });
  };
  const definition = DEFINITION.exec(masked.trimEnd());
  if (definition) return add(definition[1] ?? '', definition[2] ?? definition[3] ?? '', masked.indexOf(']:'));

  const openers: number[] = [];
  for (const { 0: bracket, index } of masked.matchAll(/\\.|[[\]]/g)) {
    if (bracket === '[') openers.push(index);
    const opener = bracket === ']' ? openers.pop() : undefined;
    if (opener === undefined) continue;
    DESTINATION.lastIndex = index;
    const match = DESTINATION.exec(masked);
    if (match) add(line.slice(opener + 1, index), match[1] ?? match[2] ?? '', index + 2);
  }
}

/** Adds what one line of prose holds to `found`. */
export function scanInline(line: string, offset: number, found: Inline): void {
  if (!/[`<\]]/.test(line)) return;
  const shift = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
  let masked = line;
  if (line.includes('`')) {
    const spans = findCodeSpans(line);
    for (const span of spans) found.codeSpans.push(shift(span));
    if (/<!--|\][(:]/.test(line)) masked = blankOut(masked, spans);
  }
  if (masked.includes('<!--')) {
    const spans = findComments(masked);
    for (const span of spans) found.comments.push(shift(span));
    masked = blankOut(masked, spans);
  }
  if (masked.includes('](') || masked.includes(']:')) findLinks(line, masked, offset, found.links);
}
