import type { Document } from '../../documents/document';
import { LIST_ITEM } from '../../documents/markdown';
import { insertion, spanAt } from '../../documents/text';
import { oneLine } from '../../support/wording';
import type { FeedbackItem } from '../items';
import type { Derivation } from './derivation';
import { bestSection, endOfSection } from './placement';

/** For a retro proposal that brings a whole file or section. Undefined if it is a single guideline. */
export function deriveDrafted(
  document: Document,
  { suggestion = '', source }: FeedbackItem,
  isNewFile: boolean,
): Derivation | undefined {
  if (source !== 'retro' || !suggestion.includes('\n')) return undefined;
  const { text } = document;
  const draft = suggestion.replace(/[^\P{Cc}\n\t]|\p{Cf}/gu, '');
  const present = oneLine(text).includes(oneLine(draft));
  if (present) return { outcome: 'present', reason: 'The file already says this.', edits: [], offset: 0 };
  if (isNewFile && /^(?:#|---)/.test(draft))
    return {
      outcome: 'edit',
      reason: 'The proposal includes the whole file.',
      edits: [{ ...spanAt(0, text.length), text: `${draft}\n` }],
      offset: 0,
    };
  const isList = draft.split('\n').every((line) => LIST_ITEM.test(line) || /^(?: |$)/.test(line));
  if (!isNewFile && !isList && !/^#{2,6} /.test(draft)) {
    return {
      outcome: 'manual',
      reason: 'The proposal only describes the edit, so you need to make it yourself.',
      edits: [],
      offset: document.bodyStart,
    };
  }
  const offset =
    isList && !isNewFile ? endOfSection(document, bestSection(document, draft)) : text.trimEnd().length;
  const continuesList = isList && LIST_ITEM.test(document.lineText(document.lineAt(offset)));
  return {
    outcome: 'edit',
    reason: 'Adds the proposed text.',
    edits: [insertion(text, offset, `${continuesList ? '' : '\n'}\n${draft}`)],
    offset,
  };
}
