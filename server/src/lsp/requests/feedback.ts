import { StaleError } from '../../changes/change-set';
import { itemsCoveredBy, propose, type Proposal } from '../../feedback/proposals';
import { planApproval, planDecision } from '../../feedback/settle';
import type { ProposalView, Selection } from '../../protocol';
import { feedbackView } from '../overview';
import { Project } from '../project';
import { Context, type Handlers } from './context';

function proposalsFor(project: Project, { feedback, retargets }: Selection): Proposal[] {
  const compute = (): Proposal[] =>
    propose(
      project.workspace,
      project.feedback.open.filter(({ id }) => feedback.includes(id)),
      new Map(retargets),
    );
  // File events can lag, and a proposal must be made on the file as it is now.
  project.changedOnDisk(compute().flatMap(({ path }) => path ?? []));
  return compute();
}

function proposalView(project: Project, proposal: Proposal): ProposalView {
  const { path, notes, ...rest } = proposal;
  return {
    ...rest,
    file: path === undefined ? undefined : { uri: project.uriOf(path), path },
    notes: notes.map((note) => ({ ...note, item: feedbackView(project, note.item) })),
    covers: itemsCoveredBy(proposal).map(({ id }) => id),
  };
}

export const feedbackRequests = (
  context: Context,
): Handlers<'skillwright/proposals' | 'skillwright/approve' | 'skillwright/decide'> => ({
  'skillwright/proposals': (selection) => {
    const project = context.projects.byRoot(selection.root);
    return proposalsFor(project, selection).map((proposal) => proposalView(project, proposal));
  },
  'skillwright/approve': (params) =>
    context.applying(params.root, (project) => {
      const proposal = proposalsFor(project, params).find(({ id }) => id === params.id);
      if (!proposal)
        throw new StaleError(
          'The file or its feedback has changed since this proposal, so nothing was written.',
        );
      return planApproval(project.disk, proposal, params);
    }),
  'skillwright/decide': ({ root, feedback, decision }) =>
    context.applying(root, (project) => {
      const items = project.feedback.open.filter(({ id }) => feedback.includes(id));
      if (items.length === 0) throw new StaleError('That feedback is no longer open.');
      return planDecision(project.disk, items, decision);
    }),
});
