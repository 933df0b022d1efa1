import { applyPatch, parsePatch, reversePatch } from 'diff';
import { restoreLineEnds } from '../../changes/text-change';
import type { Document } from '../../documents/document';
import { withLineEnds } from '../../documents/text';
import type { FeedbackItem } from '../items';
import { edited, type Derivation } from './derivation';

/** Undefined unless the item is a contribution. */
export function deriveContributed(
  { text }: Document,
  { patch: given }: FeedbackItem,
): Derivation | undefined {
  const [patch] = given ? parsePatch(given.diff) : [];
  if (!patch) return undefined;
  const left = (outcome: Derivation['outcome'], reason: string): Derivation => ({
    outcome,
    reason,
    edits: [],
    offset: 0,
  });
  if (patch.newFileName === '/dev/null')
    return left('manual', 'The contribution deletes this file. Delete it yourself if you agree.');
  const own = withLineEnds(text, '\n');
  const adds = patch.hunks.some(({ lines }) => lines.some((line) => line.startsWith('+')));
  const patched = patch.oldFileName === '/dev/null' && own ? false : applyPatch(own, patch);
  if ((adds || patched === false) && own && applyPatch(own, reversePatch(patch)) !== false)
    return left('present', 'The file already has this change.');
  if (patched === false)
    return left(
      'manual',
      'The file has changed where this contribution changes it. Open the feedback file for its diff.',
    );
  const after = restoreLineEnds(text, patched);
  let start = 0;
  while (start < text.length && text[start] === after[start]) start++;
  return edited('This is the change as it was contributed.', [
    { start, end: text.length, text: after.slice(start) },
  ]);
}
