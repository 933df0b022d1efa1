import { challenge, improve, promptFor } from '../../feedback/consult';
import { impactOf } from '../../feedback/impact';
import { itemsToRefine } from '../../feedback/insight/recommendations';
import { readFeedback } from '../../feedback/items';
import {
  itemsCoveredBy,
  itemsDismissedWith,
  needsInput,
  propose,
  withItsAnswers,
  type Proposal,
} from '../../feedback/proposals';
import { planApproval, planDecision } from '../../feedback/settle';
import type { Model } from '../../model/model';
import { causeOf, UserError } from '../../support/errors';
import { count } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { DRY_RUN, FORMAT, GLOBAL, type Arguments, type Command, type ExitCode } from '../command';
import { describeProposal, diffOfProposal } from '../describe-proposal';
import { MODEL, modelFor } from '../model';
import { inert, print, printJson, tell } from '../output';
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

function list(project: Project, workspace: Workspace, proposals: readonly Proposal[], args: Arguments): void {
  if (!args.wantsJson) {
    const closing = proposals.length
      ? 'Decide with "skillwright refine --approve <id>" or "--reject <id>".'
      : 'There is no open feedback.';
    return print(
      ...proposals.flatMap((proposal) =>
        describeProposal(project, proposal, proposal.id, impactOf(workspace, proposal)),
      ),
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
        ...impactOf(workspace, proposal),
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
    ? `${fresh.path ?? fresh.name} or its feedback has changed since proposal ${id}, so nothing was written. The new proposal is ${fresh.id}.`
    : `There is no open proposal ${id}.`;
  throw new UserError(`${cause} See "skillwright refine --list".`);
}

/** Replies are cached, so a later --approve with --model meets the proposal that was listed. */
async function improved(proposals: readonly Proposal[], model: Model, onlyId?: string): Promise<Proposal[]> {
  const all: Proposal[] = [];
  for (const proposal of proposals) {
    const isWanted =
      proposal.path !== undefined && onlyId !== proposal.id && (onlyId?.startsWith(proposal.key) ?? true);
    const standing = (error: unknown): Proposal => {
      tell(`${causeOf(error)} Keeping the offline proposal for ${proposal.name}.`);
      return proposal;
    };
    all.push(isWanted ? await improve(proposal, model).catch(standing) : proposal);
  }
  return all;
}

export const refine: Command = {
  name: 'refine',
  summary: 'Turn open feedback into reviewed edits',
  flags: {
    list: { help: 'Show every proposal with its diff' },
    approve: {
      value: '<id>',
      help: "Apply a proposal, or one feedback item's edit, and resolve the feedback",
    },
    reject: { value: '<id>', help: 'Dismiss a proposal, or one feedback item' },
    target: {
      value: '<missing>=<name>',
      repeats: true,
      help: 'Redirect feedback about a missing rule to an existing one, or to a new one',
    },
    since: { value: '<span>', help: 'Work on the recommendations of a retrospective' },
    challenge: { value: '<id>', help: 'Ask the model whether a proposal is worth keeping' },
    prompt: { value: '<id>', help: 'Print the prompt that would improve a proposal' },
    ...MODEL,
    ...GLOBAL,
    ...FORMAT,
    ...DRY_RUN,
  },

  async run(args): Promise<ExitCode> {
    const project = new Project();
    const modes = ['list', 'approve', 'reject', 'challenge', 'prompt'].filter((flag) => args.has(flag));
    if (modes.length > 1)
      throw new UserError('Give only one of --list, --approve, --reject, --challenge and --prompt.');
    if (modes.length === 0) {
      if (!process.stdin.isTTY || args.wantsJson) {
        throw new UserError('Without a terminal, refine needs --list, --approve <id> or --reject <id>.');
      }
      await project.openToWrite(args);
      await reviewInTerminal(project, args, retargetsIn(args));
      return 0;
    }

    const writes = args.has('approve') || args.has('reject');
    const workspace = writes ? await project.openToWrite(args) : project.open();
    const feedback = readFeedback(workspace);
    const open = itemsToRefine(workspace, feedback, args.text('since'));
    const { problems } = feedback;
    const offline = propose(workspace, open, retargetsIn(args));
    const model =
      args.has('model') || args.has('challenge') ? await modelFor(project, args, 'feedback') : undefined;
    const asked = args.text('challenge') ?? args.text('prompt');
    if (asked !== undefined) {
      const proposal = find(offline, asked);
      const text =
        model && args.has('challenge') ? await challenge(proposal, model) : promptFor('improve', proposal);
      if (args.wantsJson) printJson({ text });
      else print(inert(text));
      return 0;
    }
    const id = args.text('approve') ?? args.text('reject');
    const single = id === undefined ? [] : withItsAnswers(open, id);
    const own = single.length ? propose(workspace, single, retargetsIn(args)) : offline;
    const proposals = model && !single.length ? await improved(own, model, id) : own;
    if (args.has('list')) {
      for (const { path, message } of problems) tell(`${project.show(path)}: ${message}`);
      list(project, workspace, proposals, args);
      return 0;
    }
    const { wantsJson } = args;
    const proposal = (single.length ? proposals[0] : undefined) ?? find(proposals, id ?? '');
    const rejected = single.length ? single.filter((item) => item.id === id) : itemsDismissedWith(proposal);
    const items = args.has('approve') ? itemsCoveredBy(proposal) : rejected;
    const changeSet = args.has('approve')
      ? planApproval(project.files, proposal)
      : planDecision(project.files, items, 'dismissed');
    if (project.write(changeSet, args)) {
      const verb = args.has('approve') ? 'resolved' : 'dismissed';
      tell(`${changeSet.title}: ${count(items.length, 'item')} ${verb}. "skillwright undo" reverts it.`);
      if (args.has('approve')) proposal.caveats.forEach(tell);
    }
    if (wantsJson)
      printJson({
        feedback: items.map((item) => item.id),
        files: changeSet.changes.map(({ path }) => project.show(path)),
      });
    return 0;
  },
};
