import { readFeedback } from '../../feedback/items';
import { itemsCoveredBy, needsInput, propose, type Proposal } from '../../feedback/proposals';
import { planApproval, planDecision } from '../../feedback/settle';
import { UserError } from '../../support/errors';
import { count } from '../../support/wording';
import { DRY_RUN, FORMAT, type Arguments, type Command, type ExitCode } from '../command';
import { describeProposal, diffOfProposal } from '../describe-proposal';
import { print, printJson, tell } from '../output';
import { Project } from '../project';
import { reviewInTerminal } from '../review';

function retargetsIn(args: Arguments): Map<string, string | null> {
  return new Map(
    args.texts('target').map((pair) => {
      const at = pair.lastIndexOf('=');
      if (at < 1)
        throw new UserError(
          '--target takes <missing name>=<existing name>, or <missing name>= for a new rule.',
        );
      return [pair.slice(0, at), pair.slice(at + 1) || null];
    }),
  );
}

function list(project: Project, proposals: readonly Proposal[], args: Arguments): void {
  if (!args.wantsJson) {
    const closing = proposals.length
      ? 'Decide with "skillwright refine --approve <id>" or "--reject <id>".'
      : 'There is no open feedback.';
    return print(
      ...proposals.flatMap((proposal) => describeProposal(project, proposal, proposal.id)),
      closing,
    );
  }
  const show = (path?: string): string | null => (path === undefined ? null : project.show(path));
  printJson({
    proposals: proposals
      .filter((proposal) => !needsInput(proposal))
      .map((proposal) => ({
        id: proposal.id,
        feedback: itemsCoveredBy(proposal).map(({ id }) => id),
        path: show(proposal.path),
        diff: diffOfProposal(project, proposal),
      })),
    needsInput: proposals.flatMap(({ notes, path, nearest }) =>
      notes
        .filter(({ outcome }) => outcome === 'manual')
        .map(({ item, reason }) => ({ feedback: item.id, path: show(path), reason, nearest })),
    ),
  });
}

function find(proposals: readonly Proposal[], id: string): Proposal {
  const exact = proposals.find((proposal) => proposal.id === id);
  if (exact) return exact;
  const fresh = proposals.find(({ key }) => id.startsWith(`${key}-`));
  const cause = fresh
    ? `${fresh.path ?? fresh.name} or its feedback has changed since proposal ${id}, so nothing was written. The fresh proposal is ${fresh.id}.`
    : `There is no open proposal ${id}.`;
  throw new UserError(`${cause} See "skillwright refine --list".`);
}

export const refine: Command = {
  name: 'refine',
  summary: 'Turn open feedback into reviewed edits',
  flags: {
    list: { help: 'Show every proposal with its diff' },
    approve: { value: '<id>', help: 'Apply a proposal and resolve its feedback' },
    reject: { value: '<id>', help: 'Dismiss a proposal, or one feedback item' },
    target: {
      value: '<missing>=<name>',
      repeats: true,
      help: 'Send feedback on a missing rule to another; no name means a new rule',
    },
    ...FORMAT,
    ...DRY_RUN,
  },

  async run(args): Promise<ExitCode> {
    const project = new Project();
    const modes = ['list', 'approve', 'reject'].filter((flag) => args.has(flag));
    if (modes.length > 1) throw new UserError('Give only one of --list, --approve and --reject.');
    if (modes.length === 0) {
      if (!process.stdin.isTTY || args.wantsJson) {
        throw new UserError('Without a terminal, refine needs --list, --approve <id> or --reject <id>.');
      }
      await reviewInTerminal(project, args, retargetsIn(args));
      return 0;
    }

    const workspace = project.open();
    const { open, problems } = readFeedback(workspace);
    const proposals = propose(workspace, open, retargetsIn(args));
    if (args.has('list')) {
      for (const { path, message } of problems) tell(`${project.show(path)}: ${message}`);
      list(project, proposals, args);
      return 0;
    }
    const { wantsJson } = args;
    const id = args.text('approve') ?? args.text('reject') ?? '';
    const single = args.has('reject') ? open.filter((item) => item.id === id) : [];
    const items = single.length ? single : itemsCoveredBy(find(proposals, id));
    const changeSet = args.has('approve')
      ? planApproval(project.files, find(proposals, id))
      : planDecision(project.files, items, 'dismissed');
    if (project.write(changeSet, args)) {
      const verb = args.has('approve') ? 'resolved' : 'dismissed';
      tell(`${changeSet.title}: ${count(items.length, 'item')} ${verb}. "skillwright undo" takes that back.`);
      if (args.has('approve')) find(proposals, id).caveats.forEach(tell);
    }
    if (wantsJson)
      printJson({
        feedback: items.map((item) => item.id),
        files: changeSet.changes.map(({ path }) => project.show(path)),
      });
    return 0;
  },
};
