import { Document } from '../documents/document';
import { plainText } from '../documents/encoding';
import { applyEdits, insertion, offsetAfter } from '../documents/text';
import { changedLines } from './changed-lines';
import { deriveContributed } from './derive/contributed';
import { edited, type Derivation } from './derive/derivation';
import { deriveDrafted } from './derive/drafted';
import { derive } from './derive/index';
import { deriveFromDraft } from './derive/offered';
import type { Destination } from './destination';
import type { FeedbackItem } from './items';
import type { Note } from './note';

/** More than this is no longer a review. It also bounds the cost, since each edit has the file read again. */
const MOST_EDITS = 50;
const WAITS: Derivation = {
  outcome: 'manual',
  reason: `A proposal can have at most ${MOST_EDITS} edits, so this waits for the next one.`,
  edits: [],
  offset: 0,
};

/** Works each item into the text, one after the other. An agent's own edits come first, while they still fit. */
export function editsFor(
  start: string,
  items: readonly FeedbackItem[],
  { kind, whole }: Destination,
  isNewFile: boolean,
): { text: string; notes: Note[] } {
  let document = new Document(plainText(start));
  const made: { note: Note; offset: number }[] = [];
  const answered = new Map<string, (typeof made)[number]>();
  let edits = 0;

  function derivationOf(item: FeedbackItem, isFirst: boolean): Derivation {
    if (whole === undefined)
      return (
        deriveFromDraft(document, item) ??
        deriveContributed(document, item) ??
        deriveDrafted(document, item, isFirst) ??
        derive(document, item, kind)
      );
    return isFirst
      ? edited('Approving stores this verdict, and the overlap check will then use it.', [
          insertion('', 0, whole),
        ])
      : { outcome: 'present', reason: 'This verdict is already stored.', edits: [], offset: 0 };
  }

  for (const item of items.toSorted((a, b) => Number(!a.draft) - Number(!b.draft))) {
    const answer = item.draft ? undefined : answered.get(item.id);
    if (answer) {
      made.push({ ...answer, note: { ...answer.note, item, reason: "The agent's edit answers this." } });
      continue;
    }
    const isFirst = isNewFile && edits === 0;
    const derivation = edits < MOST_EDITS ? derivationOf(item, isFirst) : WAITS;
    const { outcome, reason, offset, test } = derivation;
    const note: Note = { item, outcome, reason, line: 0 };
    const own = { note, offset };
    if (test && outcome !== 'manual' && kind === 'skill') note.test = test;
    if (outcome === 'edit') {
      const text = applyEdits(document.text, derivation.edits);
      const [first] = derivation.edits;
      // An insertion starts at the end of the line before its own.
      if (first?.start === offset) own.offset += first.text.search(/[^\r\n]|$/);
      for (const earlier of made) earlier.offset = offsetAfter(earlier.offset, derivation.edits);
      Object.assign(note, { change: changedLines(document.text, text), isOffered: item.draft !== undefined });
      if (isFirst && whole === undefined && !item.patch)
        note.reason = 'No rule covers this, so it becomes a new one.';
      for (const id of item.draft?.answers ?? []) answered.set(id, own);
      document = new Document(plainText(text));
      edits++;
    }
    made.push(own);
  }
  return {
    text: document.text,
    notes: made.map(({ note, offset }) => ({ ...note, line: document.lineAt(offset) })),
  };
}
