import type { Document } from '../../documents/document';
import { quote } from '../../support/wording';
import type { Artifact } from '../../workspace/artifact';
import type { FeedbackItem } from '../items';
import type { Derivation } from './derivation';
import { deriveGuideline } from './guideline';
import { instructionOf } from './instruction';
import { bestSection, endOfSection } from './placement';
import { deriveReplacement, swapIn } from './replacement';
import { deriveTrigger } from './trigger';

export function guidelineOf(item: FeedbackItem): string | undefined {
  const swap = swapIn(item);
  const isOnlyASwap =
    swap && item.category !== 'user-correction' && !/^(?:use|run)\b/i.test(item.suggestion ?? item.text);
  return isOnlyASwap ? `Use ${swap.fresh}, not ${swap.old}` : instructionOf(item);
}

function leaveToUser(document: Document, item: FeedbackItem): Derivation {
  const description = document.frontmatter.get('description');
  if (item.category.startsWith('trigger-') && description) {
    const reason =
      'This quotes no request. An agent picks a skill by its description, so that is the place to change.';
    return { outcome: 'manual', reason, edits: [], offset: description.span.end };
  }
  const section = bestSection(document, `${item.text} ${item.suggestion ?? ''}`);
  const where = section?.heading ? ` The nearest section is ${quote(section.heading.title)}.` : '';
  const reason = `This names a problem, but not the words that would mend it.${where}`;
  return { outcome: 'manual', reason, edits: [], offset: endOfSection(document, section) };
}

/** The smallest edit that answers an item, with no model. */
export function derive(document: Document, item: FeedbackItem, kind: Artifact['kind']): Derivation {
  if (item.category.startsWith('trigger-'))
    return deriveTrigger(document, item) ?? leaveToUser(document, item);
  const swap = swapIn(item);
  const replacement = swap && deriveReplacement(document, swap);
  // A correction may say more than which term to use.
  if (replacement && (replacement.outcome !== 'present' || item.category !== 'user-correction'))
    return replacement;
  const guideline = guidelineOf(item);
  if (!guideline) return leaveToUser(document, item);
  // In a skill or command, `$1` would be replaced by an argument.
  const literal =
    kind === 'skill' || kind === 'command'
      ? guideline.replace(/(?<!\\)\$(?=\d|ARGUMENTS)/g, '\\$')
      : guideline;
  const added = deriveGuideline(document, literal, `${guideline} ${item.text}`);
  const hasNothingToSwap = swap && !replacement && item.category === 'outdated-rule';
  return hasNothingToSwap
    ? { ...added, reason: `The text does not name ${quote(swap.old)}. ${added.reason}` }
    : added;
}
