/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Counted from 0, as in the Language Server Protocol. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface TextEdit extends Span {
  text: string;
}

export function spanAt(start: number, length: number): Span {
  return { start, end: start + length };
}

export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** The index of the last of the sorted `items` that starts at or before `offset`, or -1. */
export function indexAtOffset(items: readonly Span[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The one of the sorted, separate `spans` that holds the character at `offset`. */
export function spanContaining<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[indexAtOffset(spans, offset)];
  return span && offset < span.end ? span : undefined;
}

/** Each line without its line end. Text that ends with one has an empty last line. */
export function lineSpans(text: string): Span[] {
  const lines: Span[] = [];
  const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  let start = 0;
  for (let end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', start)) {
    lines.push({ start, end: plain.charCodeAt(end - 1) === 13 ? end - 1 : end });
    start = end + 1;
  }
  lines.push({ start, end: text.length });
  return lines;
}

/** The line end in use at `offset`. */
export function lineEndNear(text: string, offset = 0): string {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = Math.max(0, offset - 2);
  return (lineEnd.exec(text) ?? lineEnd.exec(text))?.[0] ?? '\n';
}

export function withLineEnds(text: string, lineEnd: string): string {
  return text.replace(/\r\n?|\n/g, lineEnd);
}

/** Edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error('Edits overlap.');
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where `offset` lies once the edits are applied. */
export function offsetAfter(offset: number, edits: readonly TextEdit[]): number {
  return edits.reduce(
    (moved, { start, end, text }) => moved + (end < offset ? text.length - (end - start) : 0),
    offset,
  );
}

/** An insertion whose line ends match those around it. */
export function insertion(text: string, offset: number, inserted: string): TextEdit {
  return { start: offset, end: offset, text: withLineEnds(inserted, lineEndNear(text, offset)) };
}

/** Tokenizers differ; this takes four characters a token, and one for each CJK character. */
export function estimateTokens(text: string): number {
  const dense = /[\u2e80-\ud7ff]/.test(text) ? text.length - text.replace(/[\u2e80-\ud7ff]+/g, '').length : 0;
  const carriageReturns = text.includes('\r\n') ? text.split('\r\n').length - 1 : 0;
  return Math.ceil((text.length - dense - carriageReturns) / 4) + dense;
}
