import type { Document } from '../../documents/document';
import { oneOf, pattern, patternWith } from '../../support/patterns';
import { quote } from '../../support/wording';
import { asImperative, clausesOf, isImperative, withoutFiller } from './clauses';
import { edited, saidAlready, type Derivation } from './derivation';
import { asSentence, instructionsIn } from './instruction';
import { listHolding, numberedListsIn, relisted, stoppedLike, type Block } from './line-edits';
import { nearestTo, type Statement } from './statements';

// The order of a procedure, and the steps that it lacks.

const BEFORE = 'before|ahead of|prior to|above';
const AFTER = 'after|once|following|until|below';
const CONNECTIVE = pattern`,? \b(?:(${BEFORE}|first,? (?:and )?then|then)|(${AFTER}))\b `;
const WRONG_ORDER = /backwards|(?:wrong|reverse[d]?) (?:order|way)|out of order|other way (?:a)?round/;
const REORDER = /swap\w*|move|switch\w*|flip\w*/;
const COMPLAINS = patternWith('i')`\b(?:${WRONG_ORDER}|${REORDER})\b`;

const stepsIn = (document: Document): Statement[] =>
  numberedListsIn(document).flatMap((list) => list.map(({ statement }) => statement));

function stepFor(text: string, steps: readonly Statement[]): Statement | undefined {
  const near = nearestTo(text, steps);
  return near && near.score > 0.28 && near.lead > 0.05 ? near.statement : undefined;
}

/** Two steps that a clause puts in an order, the earlier first. */
function orderIn(clause: string, steps: readonly Statement[]): [Statement, Statement] | undefined {
  const found = CONNECTIVE.exec(clause);
  const left = found && stepFor(clause.slice(0, found.index), steps);
  const right =
    left &&
    stepFor(
      clause.slice(found.index + found[0].length),
      steps.filter((step) => step !== left),
    );
  if (!left || !right) return undefined;
  return found[1] ? [left, right] : [right, left];
}

function moved(document: Document, a: Statement, b: Statement): Derivation | undefined {
  const list = listHolding(document, a) ?? [];
  const [earlier, later] = list.filter(({ statement }) => statement === a || statement === b);
  if (!earlier || !later) return undefined;
  const items = list
    .filter((block) => block !== later)
    .flatMap((block) => (block === earlier ? [later, earlier] : block));
  const reason = `Moves ${quote(later.statement.text)} ahead of ${quote(earlier.statement.text)}.`;
  return edited(reason, relisted(document, list, items), earlier.start);
}

/** Undefined unless the feedback is about the order of two steps that are there. */
export function deriveOrder(document: Document, text: string): Derivation | undefined {
  const lists = numberedListsIn(document);
  const isComplaint = COMPLAINS.test(text);
  if (!isComplaint && !CONNECTIVE.test(text)) return undefined;
  const numbers = [...text.matchAll(/\bsteps? (\d+)(?: (?:and|&) (\d+))?/gi)].flatMap((match) =>
    match.slice(1).filter(Boolean),
  );
  const [only, ...more] = lists.filter((list) => numbers.every((number) => list[Number(number) - 1]));
  if (numbers.length === 2 && only && more.length === 0) {
    const [a, b] = numbers.map((number) => only[Number(number) - 1]?.statement);
    return a && b && moved(document, a, b);
  }
  const steps = stepsIn(document);
  const clauses = clausesOf(text);
  const wishes = clauses.filter((clause) => instructionsIn(clause).length || /\bfirst\b/i.test(clause));
  const wished = wishes.flatMap((clause) => [orderIn(clause, steps) ?? []]).find((pair) => pair.length);
  if (wished?.[0] && wished[1] && wished[0].line < wished[1].line && !isComplaint)
    return saidAlready(wished[0]);
  // Whoever describes the order of two steps in a complaint wants it the other way.
  const [a, b] =
    wished ?? clauses.flatMap((clause) => [orderIn(clause, steps) ?? []]).find((pair) => pair.length) ?? [];
  return a && b && moved(document, a, b);
}

const LACKS =
  oneOf(`no step (?:to|for|that), nothing (?:in (?:the|this) \\w+ )?(?:tells|says|asks|reminds|has)(?: the agent| you| me)?(?: to)?
  nothing in (?:the|this) \\w+, (?:never|doesn't|does not) (?:mention|say|tell|include|cover|ha(?:s|ve))s?(?: the agent| you| me)?(?: to)?
  never (?:mentions|says to), omits, leaves out, skips, lacks an? step (?:to|for), (?:is )?missing an? step (?:to|for), add a step (?:to|that|for)
  you (?:forgot|forget|keep forgetting|always forget|need|have) to, you never, you didn't, first (?:thing|step) (?:should be|is)(?: to)?`);
const MISSING = pattern`\b${LACKS} (.+)`;
const NOT_LISTED = /^(\w+ing .+?) (?:isn't|is not|is never|is missing|was never)\b/i;

/** What the feedback says to do, as an order. */
export function stepIn(text: string): string | undefined {
  const named = clausesOf(text).flatMap((clause) => {
    const [, phrase] = MISSING.exec(clause) ?? NOT_LISTED.exec(clause) ?? [];
    const order =
      phrase &&
      asImperative(
        withoutFiller(phrase).replace(/ again\b|,? and (?:the|it|half|\S+ \w+ed|\S+ went)\b.*/i, ''),
      );
    return order ? instructionsIn(order) : [];
  });
  // "Once the pods are up, run…" is an order with its time put first.
  const turned = text.replace(
    pattern`^((?:${BEFORE}|${AFTER}|between) [^,]+), (.+?)(?: too| as well)?(?=[.;](?: |$)|$)`,
    '$2 $1',
  );
  return named[0] ?? instructionsIn(turned).find(isImperative);
}

function placeIn(list: readonly Block[], anchor: Statement, isAfter: boolean): number {
  return list.findIndex(({ statement }) => statement === anchor) + Number(isAfter);
}

/** Undefined unless the feedback says where among the steps the new one belongs. */
export function deriveStep(document: Document, step: string, text: string): Derivation | undefined {
  const steps = stepsIn(document);
  const found = pattern` \b(?:(${BEFORE})|${AFTER}|between|when)\b (.+?)(?: and .*)?$`.exec(step);
  const isFirst =
    /\b(?:very first|first (?:thing|step)|before (?:you do |doing )?(?:anything|everything)|at the (?:very )?start)\b/i.test(
      text,
    );
  const isLast = /\b(?:at the (?:very )?end|(?:as the )?(?:last|final) (?:thing|step)|ends at)\b/i.test(text);
  const edge = isFirst ? steps[0] : steps.at(-1);
  const anchor = isFirst || isLast ? edge : found && stepFor(found[2] ?? '', steps);
  const list = anchor && listHolding(document, anchor);
  if (!anchor || !list) return undefined;
  const action = stoppedLike(asSentence(step.slice(0, found?.index)), anchor.text);
  const same = nearestTo(action, steps);
  if (same && same.ofText > 0.8) return undefined;
  const at = placeIn(list, anchor, !isFirst && (isLast || !found?.[1]));
  const reason = `Adds it as step ${at + 1}, ${at > list.findIndex(({ statement }) => statement === anchor) ? 'after' : 'before'} ${quote(anchor.text)}.`;
  return edited(
    reason,
    relisted(document, list, [...list.slice(0, at), action, ...list.slice(at)]),
    list[at]?.start ?? list.at(-1)?.end,
  );
}
