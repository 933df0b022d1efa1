import { StaleError } from '../../changes/change-set';
import { challenge, improve, promptFor } from '../../feedback/consult';
import { impactOf } from '../../feedback/impact';
import { itemsToRefine } from '../../feedback/insight/recommendations';
import type { FeedbackItem } from '../../feedback/items';
import {
  itemsCoveredBy,
  itemsDismissedWith,
  propose,
  withItsAnswers,
  type Proposal,
} from '../../feedback/proposals';
import { planApproval, planDecision, takenBack } from '../../feedback/settle';
import type { ProposalView, Selection } from '../../protocol';
import { feedbackView } from '../overview';
import type { Project } from '../project';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

const STALE = 'The file or its feedback has changed since this proposal, so nothing was written.';

const itemsIn = (
  project: Project,
  { feedback, since }: Pick<Selection, 'feedback' | 'since'>,
): FeedbackItem[] => {
  const wanted = new Set(feedback);
  return [
    ...itemsToRefine(project.workspace, project.feedback, since),
    ...(since === undefined ? project.feedback.elsewhere : []),
  ].filter(({ id }) => wanted.has(id));
};

function proposalsFor(project: Project, selection: Selection): Proposal[] {
  const compute = (): Proposal[] =>
    propose(project.workspace, itemsIn(project, selection), new Map(selection.retargets));
  // File events can lag, and a proposal must be made on the file as it is now.
  project.changedOnDisk(compute().flatMap(({ path }) => path ?? []));
  return compute();
}

function shownProposal(project: Project, selection: Selection & { id: string }): Proposal {
  const proposal = proposalsFor(project, selection).find(({ id }) => id === selection.id);
  if (!proposal) throw new StaleError(STALE);
  return proposal;
}

function proposalView(project: Project, proposal: Proposal): ProposalView {
  const { path, notes, ...rest } = proposal;
  const answered = new Set(notes.flatMap(({ item }) => item.draft?.answers ?? []));
  // Only these can go with another item, and searching all of them for each note would be quadratic.
  const linked = notes
    .map(({ item }) => item)
    .filter(({ id, draft }) => draft !== undefined || answered.has(id));
  return {
    ...rest,
    file: path === undefined ? undefined : { uri: project.uriOf(path), path },
    notes: notes.map(({ item, outcome, reason, line, change }) => ({
      item: feedbackView(project, item),
      outcome,
      reason,
      line,
      change,
      decidedWith: linked.includes(item) ? withItsAnswers(linked, item.id).map(({ id }) => id) : [item.id],
    })),
    dismisses: itemsDismissedWith(proposal).map(({ id }) => id),
    covers: itemsCoveredBy(proposal).map(({ id }) => id),
  };
}

export const feedbackRequests = (
  context: Context,
): Handlers<`skillwright/${'proposals' | 'impact' | 'consult' | 'approve' | 'decide'}`> => ({
  'skillwright/proposals': (selection) => {
    const project = context.projects.byRoot(selection.root);
    return proposalsFor(project, selection).map((proposal) => proposalView(project, proposal));
  },
  'skillwright/impact': (params) =>
    orRefused(() => {
      const project = context.projects.byRoot(params.root);
      const proposal = shownProposal(project, params);
      const gone = takenBack(proposal, params.text ?? proposal.after).map(({ item }) => item.id);
      return { ...impactOf(project.workspace, proposal, params.text), takenBack: gone };
    }),
  'skillwright/consult': (params, token) =>
    orRefused(async () => {
      const project = context.projects.byRoot(params.root);
      const proposal = shownProposal(project, params);
      if (!params.model) return { remark: promptFor(params.task, proposal, params.text) };
      const model = context.model(params.model, token);
      if (params.task === 'challenge') return { remark: await challenge(proposal, model, params.text) };
      const { after, notes } = await improve(proposal, model);
      return { text: after, remark: notes[0]?.reason ?? '' };
    }),
  'skillwright/approve': (params) =>
    context.applying(params.root, (project) => ({
      ...planApproval(project.disk, shownProposal(project, params), params),
      confirmed: params.confirmed,
    })),
  'skillwright/decide': (params) =>
    context.applying(params.root, (project) => {
      const items = itemsIn(project, params);
      if (items.length === 0) throw new StaleError('That feedback is no longer open.');
      return planDecision(project.disk, items, params.decision);
    }),
});
