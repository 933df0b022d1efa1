import type { Document } from '../../documents/document';
import { pattern } from '../../support/patterns';
import { quote } from '../../support/wording';
import type { Artifact } from '../../workspace/artifact';
import type { FeedbackItem } from '../items';
import { deriveAmount } from './amount';
import { isImperative } from './clauses';
import { deriveDeletion } from './deletion';
import { leftAt, type Derivation } from './derivation';
import { deriveException } from './exception';
import { deriveGuideline } from './guideline';
import { asInertText } from './inert';
import { instructionOf } from './instruction';
import { occurrences } from './occurrences';
import { deriveRewrite } from './offered';
import { bestSection, endOfSection } from './placement';
import { deriveReplacement, swapIn } from './replacement';
import { nearestTo, statementsIn } from './statements';
import { deriveOrder, deriveStep, stepIn } from './steps';
import { swapFrom } from './terms';
import { deriveTrigger } from './trigger';

const MOST_CHARACTERS = 1000;
const ONE_OFF = pattern`\b${'(?:just |only )?(?:this (?:time|once)|for (?:now|today|tonight))|just (?:for )?this|only this one'}\b`;
const CONTRASTS = /\b(?:not|instead of|rather than|no longer)\b|->|→|[^ -~‐-‧]/i;

export function guidelineOf(item: FeedbackItem): string | undefined {
  if (ONE_OFF.test(item.text)) return undefined;
  const swap = swapIn(item);
  return swap && item.category === 'outdated-rule'
    ? `Use ${swap.fresh}, not ${swap.old}`
    : instructionOf(item);
}

function leaveToUser(document: Document, item: FeedbackItem): Derivation {
  const description = document.frontmatter.get('description');
  if (item.category.startsWith('trigger-') && description) {
    const reason =
      'This feedback does not quote a request. An agent picks a skill by its description, so that is the place to change.';
    return { outcome: 'manual', reason, edits: [], offset: description.span.end };
  }
  const topic = `${item.text} ${item.suggestion ?? ''}`.slice(0, MOST_CHARACTERS);
  const fault = ONE_OFF.test(item.text)
    ? 'This is about one occasion, so no edit is needed.'
    : 'This does not say what the file should say.';
  const near = nearestTo(topic, statementsIn(document));
  if (near && near.score > 0.3)
    return leftAt(near.statement, `${fault} Line ${near.statement.line + 1} is the nearest.`);
  const section = bestSection(document, topic);
  const where = section?.heading ? ` The nearest section is ${quote(section.heading.title)}.` : '';
  return { outcome: 'manual', reason: fault + where, edits: [], offset: endOfSection(document, section) };
}

function deriveSwap(document: Document, item: FeedbackItem, text: string): Derivation | undefined {
  const occurs = (term: string): boolean => occurrences(document, term).length > 0;
  const stated = swapIn(item);
  const isTerseContrast =
    text.split(' ').length < 7 && (CONTRASTS.test(text) || /^(?:no|nope|nah)\b\W/i.test(text));
  const mayInfer = item.category === 'outdated-rule' || isTerseContrast;
  const swap =
    stated && occurs(stated.old) ? stated : ((mayInfer ? swapFrom(document, text) : undefined) ?? stated);
  const replacement =
    swap && deriveReplacement(document, { ...swap, fresh: asInertText(`x${swap.fresh}`).slice(1) });
  // A correction may say more than which term to use.
  return replacement?.outcome === 'present' && item.category === 'user-correction' ? undefined : replacement;
}

function addition(document: Document, instruction: string, text: string, kind: Artifact['kind']): Derivation {
  const isProcedure = kind !== 'rule' && kind !== 'memory';
  const step = isProcedure && isImperative(instruction) ? deriveStep(document, instruction, text) : undefined;
  if (step) return step;
  const guideline = deriveGuideline(document, instruction, `${instruction} ${text}`);
  const [last] = guideline.edits;
  // At the end of a procedure, "before the build" would come too late.
  return last &&
    /^\s*\d+[.)] /.test(last.text) &&
    /\b(?:before|ahead of|prior to|between|first)\b/i.test(text)
    ? {
        outcome: 'manual',
        reason: 'This is a step, but its place among the others is unclear.',
        edits: [],
        offset: last.start,
      }
    : guideline;
}

/** The smallest edit that answers an item, with no model. Each operation declines unless it is sure of its line. */
export function derive(document: Document, item: FeedbackItem, kind: Artifact['kind']): Derivation {
  if (item.category.startsWith('trigger-'))
    return deriveTrigger(document, item) ?? leaveToUser(document, item);
  if (ONE_OFF.test(item.text)) return leaveToUser(document, item);
  const text = item.text.slice(0, MOST_CHARACTERS).replaceAll('’', "'");
  // In a skill or command, `$1` would be replaced by an argument.
  const literal = (words: string | undefined): string | undefined =>
    kind === 'skill' || kind === 'command' ? words?.replace(/(?<!\\)\$(?=\d|ARGUMENTS)/g, '\\$') : words;
  const rule = literal(item.suggestion);
  const rewrite = rule && item.replaces && deriveRewrite(document, rule, item.replaces);
  if (rewrite) return rewrite;
  const guideline = literal(instructionOf(item));
  if (item.category === 'missing-step') {
    const step = literal(stepIn(item.suggestion ?? '') ?? stepIn(text));
    const wanted = step ?? guideline;
    if (!wanted) return leaveToUser(document, item);
    return addition(document, wanted, text, kind);
  }
  const found =
    deriveOrder(document, text) ??
    deriveException(document, text) ??
    deriveDeletion(document, text, guideline !== undefined) ??
    deriveAmount(document, text) ??
    deriveSwap(document, item, text);
  if (found) return found;
  // What is out of date is a line that is there, so adding another would leave both.
  const isWish = item.suggestion !== undefined || !/^(?:outdated-rule|wrong-output)$/.test(item.category);
  if (!guideline || !isWish) return leaveToUser(document, item);
  return addition(document, guideline, text, kind);
}
