import { plan, workspaceAfter, type Plan } from '../../changes/plan';
import { UserError } from '../../support/errors';
import { redact } from '../../support/secrets';
import { list, quote } from '../../support/wording';
import { compete, contendersIn, type Contender } from '../../triggers/contender';
import { idOf, tidyRequest } from '../../triggers/verdicts';
import type { Workspace } from '../../workspace/workspace';
import { impactOf } from '../impact';
import { readFeedback, type FeedbackItem } from '../items';
import { checkedEdits } from '../offered-edits';
import { propose, type Proposal } from '../proposals';
import type { Draft } from '../record';
import { findTarget, nearestNames } from '../target';
import { fileFor, type Observation } from './observation';

// What an agent sends is stored as feedback, so it takes effect only through a review.

type Sent = Pick<Observation, 'artifact' | 'category' | 'text' | 'draft' | 'verdict'>;

function fileOf(sent: Sent): ReturnType<typeof fileFor> {
  const timestamp = new Date().toISOString();
  return fileFor({ source: 'agent', ...sent, timestamp, session: timestamp });
}

const filesOf = (items: readonly FeedbackItem[]): string[] =>
  items.flatMap(({ records }) => records.flatMap(({ source, path }) => (source === 'agent' ? path : [])));

export interface TriedPlan extends Plan {
  proposal: Proposal;
  concerns: string[];
}

/** It takes the place of an earlier try at the same feedback or the same text. */
export function planDraft(workspace: Workspace, given: Draft & { file: string; reason: string }): TriedPlan {
  const { file, reason, edits, answers } = given;
  const category = 'proposed-edit';
  const target = findTarget(workspace, { artifact: file, category, scope: '' });
  const document = target && workspace.document(target.path);
  if (!target || !document) {
    const nearest = nearestNames(workspace, file).map(quote);
    throw new UserError(
      `${quote(file)} is not a skill or rule of this project.${nearest.length ? ` Did you mean ${list(nearest, 'or')}?` : ''}`,
    );
  }
  const { open } = readFeedback(workspace);
  const unknown = answers.find((id) => !open.some((item) => item.id === id));
  if (unknown !== undefined) throw new UserError(`There is no open feedback with the id ${quote(unknown)}.`);
  try {
    if (edits.some(({ find, replace }) => redact(find) !== find || redact(replace) !== replace))
      throw new UserError('it contains what looks like a secret');
    checkedEdits(document.text, edits);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`The edit of ${target.path} was not stored, because ${error.message}.`)
      : error;
  }
  const isEarlierTry = ({ artifact, draft }: FeedbackItem): boolean =>
    artifact === target.path &&
    draft !== undefined &&
    (draft.answers.some((id) => answers.includes(id)) ||
      draft.edits.some(({ find }) => edits.some((edit) => edit.find === find)));
  const { path, bytes } = fileOf({
    artifact: target.path,
    category,
    text: reason,
    draft: { edits, answers },
  });
  const stored = plan(workspace, 'Store a proposed edit', (staged) => {
    for (const earlier of filesOf(open.filter(isEarlierTry))) staged.put(earlier, undefined);
    staged.put(path, bytes);
  });
  const after = workspaceAfter(workspace, stored.changes);
  const now = readFeedback(after).open;
  const own = now.find(({ records }) => records.some((record) => record.path === path));
  const [proposal] = own
    ? propose(
        after,
        now.filter((item) => item === own || answers.includes(item.id)),
      )
    : [];
  if (!proposal) throw new UserError('The user has already decided on a proposal with this reason.');
  return { ...stored, proposal, concerns: impactOf(after, proposal).concerns };
}

/** `request` is what both skills would take. Without it, they do not overlap. */
export function planSentVerdicts(
  workspace: Workspace,
  verdicts: readonly { a: string; b: string; request?: string }[],
): Plan {
  const named = (name: string): Contender[] => {
    const found = contendersIn(workspace).filter(
      (skill) => skill.name === name || skill.artifact.path === name,
    );
    if (found.length === 0)
      throw new UserError(`No skill that an agent picks by itself is named ${quote(name)}.`);
    return found;
  };
  const { open } = readFeedback(workspace);
  return plan(workspace, 'Store overlap verdicts for review', (staged) => {
    for (const given of verdicts) {
      const [pair] = named(given.a).flatMap((a) =>
        named(given.b).flatMap((b) => (compete(a, b) ? { a, b } : [])),
      );
      if (!pair) throw new UserError(`No agent chooses between ${quote(given.a)} and ${quote(given.b)}.`);
      const { a, b } = pair;
      if (idOf(a) === idOf(b))
        throw new UserError(
          `${quote(a.name)} and ${quote(b.name)} have the same description, so they need no verdict.`,
        );
      const request = tidyRequest(redact(given.request ?? '')) || null;
      const earlier = open.filter(
        ({ verdict }) => verdict && [a, b].every((one) => idOf(one) in verdict.skills),
      );
      for (const path of filesOf(earlier)) staged.put(path, undefined);
      const { path, bytes } = fileOf({
        artifact: a.artifact.path,
        category: 'overlap-verdict',
        text: `${quote(a.name)} and ${quote(b.name)} ${request ? `overlap on "${request}"` : 'do not overlap'}`,
        verdict: { skills: { [idOf(a)]: a.name, [idOf(b)]: b.name }, request },
      });
      staged.put(path, bytes);
    }
  });
}
