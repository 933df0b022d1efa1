import type { Document } from './document';
import type { Span } from './text';

/** The line that introduces the list, table or fence that holds `line`. */
export function leadIn(document: Document, line: number): string {
  const { lineKinds } = document.markdown;
  const isPart = (index: number): boolean =>
    lineKinds[index] !== 'heading' &&
    (lineKinds[index] !== 'text' || /^\s*(?:[-*+|]|\d+[.)] )/.test(document.lineText(index)));
  if (!isPart(line)) return '';
  let above = line;
  while (above > 0 && line - above < 40 && isPart(above)) above--;
  return document.lineText(above).slice(-300).split(/[.!] /).at(-1) ?? '';
}

const MOST_LINES_AROUND = 30;

/** The paragraph, list or table around `offset`: the lines up to a blank one on each side. */
export function passageAround(document: Document, offset: number): Span {
  const line = document.lineAt(offset);
  const edge = (step: number): number => {
    let at = line;
    const goesOn = (): boolean => (document.markdown.lineKinds[at + step] ?? 'blank') !== 'blank';
    while (Math.abs(at - line) < MOST_LINES_AROUND && goesOn()) at += step;
    return at;
  };
  return { start: document.lineSpan(edge(-1)).start, end: document.lineSpan(edge(1)).end };
}

/** The paragraph, list item or table row around `offset`, however its author wrapped it. In code it is the line. */
export function statementAround(document: Document, offset: number): Span {
  const line = document.lineAt(offset);
  const continues = (at: number): boolean =>
    document.markdown.lineKinds[at] === 'text' &&
    document.markdown.lineKinds[at - 1] === 'text' &&
    !/^\s*(?:[-*+] |\||\d+[.)] |\*\*)/.test(document.lineText(at));
  let first = line;
  while (line - first < MOST_LINES_AROUND && continues(first)) first--;
  let last = line;
  while (last - line < MOST_LINES_AROUND && continues(last + 1)) last++;
  return { start: document.lineSpan(first).start, end: document.lineSpan(last).end };
}
