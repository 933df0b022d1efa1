import type { Connection } from 'vscode-languageserver/node';
import { StaleError, type ChangeSet } from '../changes/change-set';
import { timeOfLastChange } from '../changes/history';
import { itemsCoveredBy, propose, type Proposal } from '../feedback/proposals';
import { planApproval, planDecision } from '../feedback/settle';
import type { ProposalView, Requests, Selection, WriteResult } from '../protocol';
import { maxBy } from '../support/collections';
import { UserError } from '../support/errors';
import { feedbackView, overviewOf } from './overview';
import type { Project } from './project';
import type { Projects } from './projects';
import type { Publisher } from './publisher';

type Handlers = {
  [Method in keyof Requests]: (
    params: Requests[Method]['params'],
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;
};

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

export function answerRequests(connection: Connection, projects: Projects, publisher: Publisher): void {
  function writing(action: () => ChangeSet): WriteResult {
    try {
      return { status: 'done', title: action().title };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { status: error instanceof StaleError ? 'stale' : 'refused', message: error.message };
    } finally {
      publisher.schedule();
    }
  }

  function applying(root: string, plan: (project: Project) => ChangeSet): WriteResult {
    return writing(() => {
      const project = projects.byRoot(root);
      const changeSet = plan(project);
      project.apply(changeSet);
      return changeSet;
    });
  }

  const handlers: Handlers = {
    'skillwright/overview': async () => {
      await publisher.flush();
      return projects.ofFolders.map(overviewOf);
    },
    'skillwright/proposals': (selection) => {
      const project = projects.byRoot(selection.root);
      return proposalsFor(project, selection).map((proposal) => proposalView(project, proposal));
    },
    'skillwright/approve': (params) =>
      applying(params.root, (project) => {
        const proposal = proposalsFor(project, params).find(({ id }) => id === params.id);
        if (!proposal)
          throw new StaleError(
            'The file or its feedback has changed since this proposal, so nothing was written.',
          );
        return planApproval(project.disk, proposal, params);
      }),
    'skillwright/decide': ({ root, feedback, decision }) =>
      applying(root, (project) => {
        const items = project.feedback.open.filter(({ id }) => feedback.includes(id));
        if (items.length === 0) throw new StaleError('That feedback is no longer open.');
        return planDecision(project.disk, items, decision);
      }),
    'skillwright/undo': () =>
      writing(() => {
        const latest = maxBy(projects.all, ({ disk }) => timeOfLastChange(disk));
        if (!latest) throw new UserError('There is no change to undo.');
        return latest.undo();
      }),
  };
  for (const [method, handler] of Object.entries<(params: never) => unknown>(handlers))
    connection.onRequest(method, (params: unknown) => handler(params as never));
}
