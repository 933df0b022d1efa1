import { Document } from '../documents/document';
import { plainText } from '../documents/encoding';
import { replaceValue } from '../documents/frontmatter-edits';
import { applyEdits } from '../documents/text';
import { versionOf, withRaisedVersion } from '../documents/version';
import { CODI } from '../hosts';
import { groupBy } from '../support/collections';
import { causeOf } from '../support/errors';
import { contentId } from '../support/hash';
import { isInHome } from '../support/paths';
import { quote } from '../support/wording';
import { TESTS_FILE } from '../triggers/test-files';
import type { Workspace } from '../workspace/workspace';
import { destinationOf, type Destination, type Retargets } from './destination';
import { editsFor } from './edits';
import type { FeedbackItem } from './items';
import type { Note } from './note';
import { nearestNames } from './target';

/** All that the open feedback asks of one rule. */
export interface Proposal {
  /** Names the rule, and stays the same as its text changes. */
  key: string;
  /** Changes with the text and the feedback, so that only what was shown can be approved. */
  id: string;
  name: string;
  /** Undefined if no rule has that name. */
  path?: string;
  /** Undefined for a new file. */
  before?: string;
  /** The text that the edit starts from, which a new file has too. */
  start: string;
  after: string;
  /** The line to show first, counted from 0. */
  line: number;
  notes: Note[];
  caveats: string[];
  /** For a missing rule, the names that may be meant. */
  nearest: string[];
}

const parse = (text: string): Document => new Document(plainText(text));

/** Codi's pre-commit hook rejects a change to a file that is still marked as Codi's. */
export function takeOverFromCodi(text: string): string {
  const entry = parse(text).frontmatter.get('managed_by');
  return entry?.value === CODI ? applyEdits(text, [replaceValue(entry, 'user')]) : text;
}

/** An edited text with what an edit brings with it: a higher version, and a mark that it is the user's. */
export function marked(text: string, before: string | undefined): string {
  if (before === undefined) return text;
  return takeOverFromCodi(
    versionOf(parse(text)) === versionOf(parse(before)) ? withRaisedVersion(text) : text,
  );
}

function caveatsFor(path: string, before: string): string[] {
  if (isInHome(path))
    return ['This file applies to all of your projects. You are asked once more before it is written.'];
  if (!/(?:^|\/)\.codi\//.test(path)) return [];
  const caveats = [
    'This is the Codi source. Run "codi generate" afterwards to update the copies that agents read.',
  ];
  if (takeOverFromCodi(before) === before) return caveats;
  const overwrite = /\.codi\/skills\//.test(path)
    ? ''
    : ' "codi update --force" still overwrites a file with a template\'s name; a rule under a name of your own is safe.';
  return [
    `An edit also sets managed_by to user, because Codi's pre-commit hook rejects it otherwise.${overwrite}`,
    ...caveats,
  ];
}

function proposeEdit(
  workspace: Workspace,
  destination: Destination,
  path: string,
  items: readonly FeedbackItem[],
): Omit<Proposal, 'key' | 'id' | 'name'> {
  const loaded = workspace.tree.entry(path) ? workspace.load(path) : undefined;
  if (loaded instanceof Error || loaded?.encoding === 'unknown') {
    const cause = loaded instanceof Error ? causeOf(loaded) : 'it is not saved as UTF-8';
    return unplaced(items, `${path} cannot be edited safely: ${cause}.`, []);
  }
  const before = loaded?.text;
  const start = before ?? destination.start ?? '';
  const { text, notes } = editsFor(start, items, destination, before === undefined);
  const after = text === start ? text : marked(text, before);
  const first = notes.find(({ outcome }) => outcome === 'edit') ?? notes[0];
  const isSettled = notes.every(({ outcome }) => outcome === 'present');
  return {
    path,
    before,
    start,
    after,
    line: first?.line ?? 0,
    notes,
    caveats: [
      ...notes.flatMap(({ test }) =>
        test ? `Approving also saves ${quote(test.query)} in ${TESTS_FILE}.` : [],
      ),
      ...(isSettled ? [] : caveatsFor(path, start)),
    ],
    nearest: [],
  };
}

function unplaced(
  items: readonly FeedbackItem[],
  reason: string,
  nearest: string[],
): Omit<Proposal, 'key' | 'id' | 'name'> {
  return {
    start: '',
    after: '',
    line: 0,
    notes: items.map((item) => ({ item, outcome: 'manual', reason, line: 0 })),
    caveats: [],
    nearest,
  };
}

/** One proposal for each rule, in the order of its most pressing item. Nothing is written. */
export function propose(
  workspace: Workspace,
  items: readonly FeedbackItem[],
  retargets: Retargets = new Map(),
): Proposal[] {
  const drafts = new Map(
    items.flatMap((item) => (item.draft?.answers ?? []).map((id) => [id, item] as const)),
  );
  // Feedback goes where the edit that answers it goes.
  const routed = items.map((item) => ({
    item,
    destination: destinationOf(workspace, (!item.draft && drafts.get(item.id)) || item, retargets),
  }));
  const groups = groupBy(routed, ({ destination }) =>
    contentId([destination.path ?? `missing ${destination.name}`], 6),
  );
  return [...groups].map(([key, group]) => {
    const { destination } = group[0];
    const { name, path } = destination;
    const own = group.map(({ item }) => item);
    const draft =
      path === undefined
        ? unplaced(
            own,
            destination.refusal ?? `There is no skill or rule named ${quote(name)} to edit.`,
            nearestNames(workspace, name),
          )
        : proposeEdit(workspace, destination, path, own);
    const id = `${key}-${contentId([draft.before ?? '', draft.after, ...own.map((item) => item.id)], 6)}`;
    return { key, id, name, ...draft };
  });
}

/** The items that approving settles, unless the user says otherwise. */
export function itemsCoveredBy({ notes }: Proposal): FeedbackItem[] {
  const derived = notes.filter(({ outcome }) => outcome !== 'manual');
  return (derived.length ? derived : notes).map(({ item }) => item);
}

export function needsInput({ notes }: Proposal): boolean {
  return notes.every(({ outcome }) => outcome === 'manual');
}

/** Rejecting an agent's edit leaves open the feedback that it was meant to answer. */
export function itemsDismissedWith(proposal: Proposal): FeedbackItem[] {
  const covered = itemsCoveredBy(proposal);
  const answered = new Set(covered.flatMap(({ draft }) => draft?.answers ?? []));
  return covered.filter(({ id }) => !answered.has(id));
}

/** One item to decide on by itself. An agent's edit and the feedback that it answers go together. */
export function withItsAnswers(items: readonly FeedbackItem[], id: string): FeedbackItem[] {
  const lead = items.find(({ draft }) => draft?.answers.includes(id)) ?? items.find((item) => item.id === id);
  return lead ? items.filter((item) => item === lead || lead.draft?.answers.includes(item.id)) : [];
}
