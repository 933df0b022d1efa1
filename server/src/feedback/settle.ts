import type { ChangeSet } from '../changes/change-set';
import type { FileChange } from '../changes/change-set';
import { StagedFiles } from '../changes/staged-files';
import { changeText, restoreLineEnds } from '../changes/text-change';
import { causeOf, UserError } from '../support/errors';
import { child, parent } from '../support/paths';
import { quote } from '../support/wording';
import { TESTS_FILE, withTests } from '../triggers/test-files';
import type { Files } from '../workspace/files';
import { recordDecisions, type Decision } from './decisions';
import type { FeedbackItem } from './items';
import { itemsCoveredBy, marked, needsInput, type Proposal } from './proposals';

export interface Amendments {
  /** The text as the reviewer left it. */
  text?: string;
  /** Items without a derived edit that the reviewer's own words settle. */
  alsoSettles?: readonly string[];
}

export function testChanges(files: Files, { path = '', tests }: Proposal): FileChange[] {
  if (tests.length === 0) return [];
  const staged = new StagedFiles(files);
  const file = child(parent(path), TESTS_FILE);
  try {
    staged.putText(file, withTests(staged.textAt(file), tests));
  } catch (error) {
    throw new UserError(
      `The trigger test cannot be saved in ${file}: ${causeOf(error).replace(/\.$/, '')}. Mend that first.`,
    );
  }
  return staged.changes;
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
  const covered = itemsCoveredBy(proposal);
  const items = notes
    .map(({ item }) => item)
    .filter((item) => covered.includes(item) || alsoSettles.includes(item.id));
  // A reviewer who was shown the mark's change and took it back has the last word.
  const after = proposal.after === before && edited !== before ? marked(edited, before) : edited;
  const edits = after === before ? [] : [changeText(files, path, before, after)];
  return {
    title: `Refine ${name}`,
    changes: [...edits, ...testChanges(files, proposal), ...recordDecisions(files, items, 'resolved')],
  };
}

export function planDecision(files: Files, items: readonly FeedbackItem[], decision: Decision): ChangeSet {
  const title = `${decision === 'resolved' ? 'Resolve' : 'Dismiss'} feedback on ${items[0]?.artifact ?? 'no rule'}`;
  return { title, changes: recordDecisions(files, items, decision) };
}
