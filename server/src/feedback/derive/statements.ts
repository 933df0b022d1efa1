import type { Document } from '../../documents/document';
import { headingAbove, LIST_ITEM } from '../../documents/markdown';
import { spanAt, touches, type Span } from '../../documents/text';
import { dot, type Vector } from '../../meaning/vectors';
import { contentOf, distinct, meaningOf, wordsIn, type Word } from '../../meaning/words';
import { memoize, sum } from '../../support/collections';
import { patternWith } from '../../support/patterns';
import { bestOf } from '../../triggers/fit-signs';
import { syncedSpanIn } from '../../workspace/sync-state';

/** One thing that a file tells the agent: a sentence, a row of a table or a line of code. */
export interface Statement {
  text: string;
  span: Span;
  line: number;
  form: 'item' | 'step' | 'sentence' | 'row' | 'code';
  /** Whether its line holds nothing else. */
  isAlone: boolean;
  /** It stands under a heading such as "Don't", which negates it. */
  isUnderBan: boolean;
  heading: string;
  words: Word[];
  vector: Vector;
}

export const NEGATION = /\b(?:not|never|no|avoid|without|instead of|rather than)\b|n't\b/i;
const DO_NOT = /(?:what |things )?(?:not to|to avoid)|(?:do|must) not|don'?ts?|never|avoid/;
const FORBIDDEN = /anti-?patterns?|forbidden|banned|not allowed|prohibited|off.limits/;
export const BANS = patternWith('i')`^\W*(?:${DO_NOT}|${FORBIDDEN})\b`;
const MOST_STATEMENTS = 2000;

export const keyWordsOf = (text: string): Word[] =>
  distinct(
    contentOf(wordsIn(text.replace(/n't\b/g, ' not').replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' '))),
  ).filter(({ stem }) => !/^(?:us|avoid|instead|rather|pleas)$/.test(stem));

function formOf(text: string, isCode: boolean): Statement['form'] {
  if (isCode) return 'code';
  if (text.trimStart().startsWith('|')) return 'row';
  const marker = LIST_ITEM.exec(text)?.[2];
  if (!marker) return 'sentence';
  return /\d/.test(marker) ? 'step' : 'item';
}

export const statementsIn = memoize((document: Document): Statement[] => {
  const synced = syncedSpanIn(document);
  const statements: Statement[] = [];
  document.markdown.lineKinds.forEach((kind, line) => {
    const { start } = document.lineSpan(line);
    const whole = document.lineText(line).trimEnd();
    if ((kind !== 'text' && kind !== 'code') || (synced && touches(synced, start))) return;
    if (!/[\p{L}\p{N}]/u.test(whole) || statements.length > MOST_STATEMENTS) return;
    const form = formOf(whole, kind === 'code');
    const lead = (form === 'code' ? /^\s*/ : /^[\s>]*/).exec(whole)?.[0] ?? '';
    const from = (kind === 'text' && LIST_ITEM.exec(whole)?.[0].length) || lead.length;
    const rest = whole.slice(from);
    const parts =
      form === 'row' || form === 'code'
        ? [rest]
        : rest.split(/(?<=[.!?] )(?<!e\.g\. |i\.e\. )(?=[\p{Lu}`])/u);
    const heading = headingAbove(document.markdown, start)?.title ?? '';
    let at = start + from;
    for (const part of parts) {
      const text = part.trimEnd();
      const isUnderBan =
        BANS.test(heading) && form === 'item' && !/^(?:never|do not|don't|avoid|no)\b/i.test(text);
      const words = keyWordsOf(text);
      const isAlone = parts.length === 1;
      statements.push({
        text,
        span: spanAt(at, text.length),
        line,
        form,
        isAlone,
        isUnderBan,
        heading,
        words,
        vector: meaningOf(words),
      });
      at += part.length;
    }
  });
  return statements;
});

/** The share of `words`, by weight, that `others` have too, or nearly. */
export function coverage(words: readonly Word[], others: readonly Word[]): number {
  const credit = (word: Word): number =>
    others.some(({ stem }) => stem === word.stem) ? 1 : bestOf(word.vector, others) ** 2;
  return sum(words.map((word) => word.weight * credit(word))) / (sum(words.map(({ weight }) => weight)) || 1);
}

export interface Nearness {
  statement: Statement;
  /** From 0 to 1. */
  score: number;
  /** By how much it leads the next line. */
  lead: number;
  /** How much of the statement the text has, and how much of the text the statement has. */
  ofStatement: number;
  ofText: number;
}

/** The statement that `text` is most about. */
export function nearestTo(text: string, statements: readonly Statement[]): Nearness | undefined {
  const words = keyWordsOf(text);
  const vector = meaningOf(words);
  const [best, ...others] = statements
    .map((statement) => {
      const ofStatement = coverage(statement.words, words);
      const ofText = coverage(words, statement.words);
      return {
        statement,
        ofStatement,
        ofText,
        score: (dot(vector, statement.vector) + ofStatement + ofText) / 3,
      };
    })
    .sort((a, b) => b.score - a.score);
  const next = others.find(
    ({ statement }) => statement.line !== best?.statement.line || statement.form === 'sentence',
  );
  return best && { ...best, lead: best.score - (next?.score ?? 0) };
}

export const isNegative = ({ text, isUnderBan }: Pick<Statement, 'text' | 'isUnderBan'>): boolean =>
  isUnderBan ||
  /^\W*(?:never|do not|don't|avoid|no)\b|\b(?:must|should|may|can|do|does|is|are) ?(?:not|never|n't)\b/i.test(
    text,
  );
