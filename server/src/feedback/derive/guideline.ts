import type { Document } from '../../documents/document';
import { headingAbove } from '../../documents/markdown';
import { quote } from '../../support/wording';
import { contentStems } from '../../support/words';
import { edited, leftAt, saidAlready, type Derivation } from './derivation';
import { asSentence } from './instruction';
import { stoppedLike } from './line-edits';
import { addToSection, BARE_BAN, bestSection } from './placement';
import {
  isNegative,
  keyWordsOf,
  nearestTo,
  NEGATION,
  statementsIn,
  type Nearness,
  type Statement,
} from './statements';

/** From this score a line is about the same thing. */
const NEAR = 0.45;
/** Up to this score, an instruction that comes with no complaint is taken for a new one on the same subject. */
const SAME_SUBJECT = 0.6;
const BAN = /^(?:never|do not|don't|avoid) /i;

/** The content words on each side of the first negation: "A, not B" is not "B, not A". */
function sidesOf(text: string): [wanted: string[], unwanted: string[]] {
  const at = text.search(NEGATION);
  const meaningful = (part: string): string[] =>
    contentStems(part.replace(NEGATION, '')).filter((stem) => stem !== 'us' && stem !== 'don');
  return at < 0 ? [meaningful(text), []] : [meaningful(text.slice(0, at)), meaningful(text.slice(at))];
}

/** The line that says all that `guideline` does, if there is one. */
export function lineThatSays(document: Document, guideline: string): number | undefined {
  const [wanted, unwanted] = sidesOf(guideline);
  if (wanted.length + unwanted.length === 0) return undefined;
  const line = document.markdown.lineKinds.findIndex((kind, index) => {
    if (kind !== 'text') return false;
    const text = document.lineText(index);
    const title = headingAbove(document.markdown, document.lineSpan(index).start)?.title ?? '';
    if (/^\W*(?:bad|wrong)\b|❌/i.test(text) || (NEGATION.test(title) && !NEGATION.test(text))) return false;
    return [text, ...text.split(/[.;] | — /)].some((sentence) => {
      const [says, forbids] = sidesOf(sentence);
      const isAbout = says.length + forbids.length <= 3 * (wanted.length + unwanted.length);
      return (
        isAbout &&
        wanted.every((stem) => says.includes(stem)) &&
        unwanted.every((stem) => forbids.includes(stem))
      );
    });
  });
  return line < 0 ? undefined : line;
}

function added(document: Document, guideline: string, topic: string): Derivation {
  // Under "Don't", a ban is written without its negation, and anything more would be read as banned too.
  const isPlainBan = BAN.test(guideline) && !/[,.;] /.test(guideline);
  const section = bestSection(document, topic, isPlainBan);
  const title = section?.heading?.title ?? '';
  const text = BARE_BAN.test(title) ? asSentence(guideline.replace(BAN, '')) : guideline;
  return edited(`Adds it${title ? ` under ${quote(title)}` : ''}. No line there is about this yet.`, [
    addToSection(document, section, text),
  ]);
}

/** Whether the line says what the guideline does, if in other words. */
function agrees({ statement, ofText, ofStatement, score }: Nearness, guideline: string): boolean {
  const [, unwanted] = sidesOf(guideline);
  const [asked] = sidesOf(statement.text);
  const isSameWay =
    isNegative(statement) === isNegative({ text: guideline, isUnderBan: false }) ||
    /\bout of\b|\baway\b/.test(guideline);
  const forbidsIt =
    !isNegative(statement) && unwanted.length > 0 && unwanted.every((stem) => asked.includes(stem));
  const bringsName = keyWordsOf(guideline.match(/\S*[_=.`(]\w\S*|\d+|(?<= )[A-Z]\w+/g)?.join(' ') ?? '').some(
    ({ stem }) => !statement.words.some((word) => word.stem === stem),
  );
  return (
    isSameWay &&
    !forbidsIt &&
    !bringsName &&
    (ofStatement > 0.9 ? ofText > 0.45 : ofText > 0.7 && Math.max(ofStatement, score) > 0.6)
  );
}

const forUser = (statement: Statement): Derivation =>
  leftAt(
    statement,
    `${quote(statement.text)} is about the same thing. Only you can tell whether this replaces it.`,
  );

/** `topic` is all that is known of what the guideline is about. */
export function deriveGuideline(document: Document, guideline: string, topic: string): Derivation {
  const statements = statementsIn(document);
  const said = lineThatSays(document, guideline);
  const sayer = statements.find(({ line }) => line === said);
  if (sayer) return saidAlready(sayer);
  const near = nearestTo(guideline, statements);
  if (!near) return added(document, guideline, topic);
  if (near.score < NEAR) {
    // The rest of the feedback may show which line it quarrels with.
    const about = nearestTo(topic, statements);
    const isRival = about && about.score > NEAR;
    return isRival ? forUser(about.statement) : added(document, guideline, topic);
  }
  const { statement } = near;
  if (agrees(near, guideline)) return saidAlready(statement);
  const hasOpposite = keyWordsOf(guideline).some(({ text }) =>
    statement.words.some((word) => word.text === `un${text}` || text === `un${word.text}`),
  );
  const isOpposed = isNegative(statement) !== isNegative({ text: guideline, isUnderBan: false });
  const isPlain = keyWordsOf(topic).length <= keyWordsOf(guideline).length + 2;
  const isNew =
    isPlain &&
    near.score < SAME_SUBJECT &&
    near.ofText < 0.6 &&
    !hasOpposite &&
    !(isOpposed && near.ofStatement > 0.55);
  if (isNew) return added(document, guideline, topic);
  const isRewritable = !statement.isUnderBan && (statement.form === 'item' || statement.form === 'sentence');
  if (isRewritable && near.ofStatement > 0.55 && (isOpposed || (near.score > 0.6 && near.ofText < 0.8))) {
    const [label = ''] = /^\*\*[^*]+\*\*:? /.exec(statement.text) ?? [];
    const edit = { ...statement.span, text: label + stoppedLike(guideline, statement.text) };
    return edited(`Rewrites ${quote(statement.text)}, which says otherwise.`, [edit]);
  }
  return forUser(statement);
}

/** A line that asks for what `guideline` forbids, or forbids what it asks for. */
export function lineThatOpposes(document: Document, guideline: string): number | undefined {
  const clash = (asked: string[], banned: string[]): boolean => {
    const a = new Set(asked);
    const b = new Set(banned);
    const shared = [...a].filter((stem) => b.has(stem)).length;
    return shared > 0 && shared >= 0.75 * Math.min(a.size, b.size) && (shared > 1 || a.size + b.size <= 3);
  };
  const [wanted, unwanted] = sidesOf(guideline);
  const line = document.markdown.lineKinds.findIndex((kind, index) => {
    if (
      kind !== 'text' ||
      NEGATION.test(headingAbove(document.markdown, document.lineSpan(index).start)?.title ?? '')
    )
      return false;
    return document
      .lineText(index)
      .split(/[.;] /)
      .map(sidesOf)
      .some(
        ([says, forbids]) =>
          (clash(says, unwanted) && !clash(forbids, unwanted)) ||
          (clash(wanted, forbids) && !clash(unwanted, forbids)),
      );
  });
  return line < 0 ? undefined : line;
}
