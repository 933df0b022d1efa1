import type { ChangeSet, FileChange } from '../changes/change-set';
import { StagedFiles } from '../changes/staged-files';
import { changeText, restoreLineEnds } from '../changes/text-change';
import { causeOf, UserError } from '../support/errors';
import { child, parent } from '../support/paths';
import { quote } from '../support/wording';
import { TESTS_FILE, withTests } from '../triggers/test-files';
import type { Files } from '../workspace/files';
import { changedLines, isUnchanged, livesOnIn, type ChangedLines } from './changed-lines';
import { recordDecisions } from './decisions';
import type { Decision, FeedbackItem } from './item';
import type { Note } from './note';
import { itemsCoveredBy, marked, needsInput, type Proposal } from './proposals';

export interface Amendments {
  /** The text as the reviewer left it. */
  text?: string;
  /** Items without a derived edit that the reviewer's own words settle. */
  alsoSettles?: readonly string[];
}

export function testChanges(
  files: Files,
  { path = '', notes }: Pick<Proposal, 'path' | 'notes'>,
): FileChange[] {
  const tests = notes.flatMap(({ test }) => test ?? []);
  if (tests.length === 0) return [];
  const staged = new StagedFiles(files);
  const file = child(parent(path), TESTS_FILE);
  try {
    staged.putText(file, withTests(staged.textAt(file), tests));
  } catch (error) {
    throw new UserError(
      `The trigger test cannot be saved in ${file}: ${causeOf(error).replace(/\.$/, '')}. Fix that first.`,
    );
  }
  return staged.changes;
}

/** The notes whose edit the reviewer has taken out of the text. One that was reworded still stands. */
export function takenBack({ start, after, notes }: Proposal, text: string): Note[] {
  if (text === after) return [];
  const { added, removed } = changedLines(start, text);
  const proposed = new Set(notes.flatMap(({ change }) => change?.added ?? []));
  const own = added.filter((line) => !proposed.has(line));
  const stands = (change: ChangedLines): boolean =>
    change.removed.some((line) => removed.includes(line)) ||
    change.added.some((line) => added.includes(line) || own.some((other) => livesOnIn(line, other))) ||
    (notes.length === 1 && own.length > 0);
  return notes.filter(({ change }) => change && !stands(change));
}

/** The notes that approving `text` settles. */
export function settledBy(
  proposal: Proposal,
  { text = proposal.after, alsoSettles = [] }: Amendments = {},
): Note[] {
  const covered = new Set(itemsCoveredBy(proposal));
  const gone = new Set(takenBack(proposal, text));
  const isEdited = !isUnchanged(changedLines(proposal.start, text));
  return proposal.notes.filter((note) => {
    if (alsoSettles.includes(note.item.id)) return isEdited || !gone.has(note);
    return covered.has(note.item) && !gone.has(note);
  });
}

export function planApproval(
  files: Files,
  proposal: Proposal,
  { text, alsoSettles = [] }: Amendments = {},
): ChangeSet {
  const { path, before, name, notes } = proposal;
  const edited = text === undefined ? proposal.after : restoreLineEnds(proposal.after, text);
  if (path === undefined || (needsInput(proposal) && edited === proposal.after)) {
    throw new UserError(`There is no edit to approve for ${quote(name)} yet. ${notes[0]?.reason ?? ''}`);
  }
  const settled = settledBy(proposal, { text: edited, alsoSettles });
  if (settled.length === 0 && isUnchanged(changedLines(proposal.start, edited)))
    throw new UserError('No edit is left to approve. Reject the feedback, or skip it.');
  const items = settled.map(({ item }) => item);
  // A reviewer who was shown the mark's change and took it back has the last word.
  const after = proposal.after === before && edited !== before ? marked(edited, before) : edited;
  const edits = after === before ? [] : [changeText(files, path, before, after)];
  return {
    title: `Refine ${name}`,
    changes: [
      ...edits,
      ...testChanges(files, { path, notes: settled }),
      ...recordDecisions(files, items, 'resolved'),
    ],
  };
}

export function planDecision(files: Files, items: readonly FeedbackItem[], decision: Decision): ChangeSet {
  const title = `${decision === 'resolved' ? 'Resolve' : 'Dismiss'} feedback on ${items[0]?.artifact ?? 'no rule'}`;
  return { title, changes: recordDecisions(files, items, decision) };
}
