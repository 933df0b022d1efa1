import type { Document } from '../../documents/document';
import { LIST_ITEM } from '../../documents/markdown';
import { lineEndNear, type Span, type TextEdit } from '../../documents/text';
import { statementsIn, type Statement } from './statements';

/** One item of a list, with the lines that belong to it. */
export interface Block extends Span {
  statement: Statement;
}

const indentOf = (document: Document, line: number): number => document.lineText(line).search(/\S|$/);

function blockOf(document: Document, statement: Statement): Block {
  const { line } = statement;
  let last = line;
  for (let next = line + 1; next < document.lineCount; next++) {
    const text = document.lineText(next);
    const isLazy = next === last + 1 && document.markdown.lineKinds[next] === 'text' && !LIST_ITEM.test(text);
    if (text.trim() && indentOf(document, next) <= indentOf(document, line) && !isLazy) break;
    if (text.trim()) last = next;
  }
  return { statement, start: document.lineSpan(line).start, end: document.lineSpan(last).end };
}

/** The lists whose items are numbered, each as its outermost items. */
export function numberedListsIn(document: Document): Block[][] {
  const lists: Block[][] = [];
  for (const statement of statementsIn(document).filter(({ form }) => form === 'step')) {
    const previous = lists.at(-1)?.at(-1);
    if (previous && statement.span.start < previous.end) continue;
    const block = blockOf(document, statement);
    const follows = previous && !document.text.slice(previous.end, block.start).trim();
    if (follows) lists.at(-1)?.push(block);
    else lists.push([block]);
  }
  return lists;
}

export const listHolding = (document: Document, { span }: Statement): Block[] | undefined =>
  numberedListsIn(document).find((list) =>
    list.some(({ start, end }) => start <= span.start && span.start < end),
  );

/** Puts `items` in the list's place, numbered as the list was: counting up, or all alike. */
export function relisted(
  document: Document,
  list: readonly Block[],
  items: readonly (Block | string)[],
): TextEdit[] {
  const [first, second] = list;
  if (!first) return [];
  const numberOf = (block: Block): number => parseInt(document.slice(block));
  const step = second && numberOf(second) === numberOf(first) ? 0 : 1;
  const gap = second ? document.text.slice(first.end, second.start) : lineEndNear(document.text, first.start);
  const lead = LIST_ITEM.exec(document.slice(first))?.[0].replace(/\[[xX]\]/, '[ ]') ?? '';
  const text = items
    .map((item) => (typeof item === 'string' ? lead + item : document.slice(item)))
    .map((item, at) => item.replace(/\d+/, String(numberOf(first) + at * step)))
    .join(gap);
  return [{ start: first.start, end: list.at(-1)?.end ?? first.end, text }];
}

/** Takes a statement out, with its line if it has one to itself. */
export function removalOf(document: Document, statement: Statement): TextEdit[] {
  const { span, line, form, isAlone } = statement;
  if (!isAlone) {
    const isLast = document.text.slice(span.end, document.lineSpan(line).end).trim() === '';
    return [{ start: span.start - Number(isLast), end: span.end + Number(!isLast), text: '' }];
  }
  const list = form === 'step' ? listHolding(document, statement) : undefined;
  const others = list?.filter((block) => block.statement.line !== line) ?? [];
  if (list && others.length && others.length < list.length) return relisted(document, list, others);
  const { start, end } = form === 'item' ? blockOf(document, statement) : document.lineSpan(line);
  const next = document.lineAt(end) + 1;
  const leavesGap = !document.lineText(line - 1).trim() && !document.lineText(next).trim();
  return [{ start, end: document.lineSpan(next + Number(leavesGap)).start, text: '' }];
}

/** A sentence with the closing stop that its neighbour has, or without. */
export const stoppedLike = (sentence: string, neighbour: string): string =>
  sentence.replace(/(?<!\.)\.$/, '') + (/[.!]$/.test(neighbour.trimEnd()) ? '.' : '');
