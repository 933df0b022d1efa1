import { fetchSource } from '../../library/adopt/fetch';
import { planAdopt, type ReviewedPlan } from '../../library/adopt/install';
import { planUpdate } from '../../library/adopt/update';
import { CLASSIFICATIONS, planContribution } from '../../library/contribute';
import { planExport, writeOutside } from '../../library/export';
import { unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { isOutside } from '../../support/paths';
import { count, list } from '../../support/wording';
import { applyPlan, artifactIn, hostsIn, WRITING } from '../apply-plan';
import type { Arguments, Command, ExitCode, Flag } from '../command';
import { confirm, YES } from '../confirm';
import { printJson, tell } from '../output';
import { Project } from '../project';

const REVIEWED: Record<string, Flag> = {
  ...YES,
  'accept-risk': { help: 'Go ahead although the risk is high, which --yes does not cover' },
  ...WRITING,
};

async function installReviewed(project: Project, plan: ReviewedPlan, args: Arguments): Promise<0> {
  const { risk, signs, notes, acknowledgement } = plan;
  notes.forEach(tell);
  if (acknowledgement) await confirm(args, 'accept-risk', acknowledgement);
  else if (plan.changes.length && !args.has('accept-risk'))
    await confirm(args, 'yes', `${plan.title} writes ${count(plan.changes.length, 'file')}.`);
  return applyPlan(project, { ...plan, notes: [] }, args, {
    notes,
    risk,
    signs: signs.map((sign) => ({ ...sign, path: project.show(sign.path) })),
  });
}

export const adopt: Command = {
  name: 'adopt',
  takes: '<folder|zip|git url>',
  summary: 'Review skills and rules from elsewhere, then install them',
  flags: {
    only: { value: '<name>', repeats: true, help: 'Take only this one of a pack' },
    host: { value: '<id>', help: 'The agent to install for' },
    ...REVIEWED,
  },
  async run(args) {
    const project = new Project(undefined, { user: true });
    const options = { host: hostsIn(args, 'host')[0], only: args.texts('only') };
    const fetched = await fetchSource(args.required(0), process.cwd(), project.files.root);
    return installReviewed(project, planAdopt(await project.openToWrite(args), fetched, options), args);
  },
};

export const update: Command = {
  name: 'update',
  takes: '<name>',
  summary: "Bring an adopted skill's upstream changes in, keeping yours",
  flags: { overwrite: { help: "Where both changed the same lines, take upstream's file" }, ...REVIEWED },
  async run(args): Promise<ExitCode> {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    const plan = await planUpdate(
      workspace,
      artifactIn(project, workspace, args.required(0)),
      project.files.root,
      args.has('overwrite'),
    );
    await installReviewed(project, plan, args);
    if (plan.conflicts.length) tell('"--overwrite --dry-run" shows what upstream has there.');
    return plan.conflicts.length ? 1 : 0;
  },
};

export const exportCommand: Command = {
  name: 'export',
  takes: '<name…>',
  summary: 'Pack skills and rules, without history, tests or secrets',
  flags: {
    output: { value: '<zip|folder>', help: 'Where to write' },
    target: { value: '<id>', help: 'The host to check against, such as claude-upload' },
    ...WRITING,
  },
  async run(args) {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    const [output] = [args.text('output'), args.required(0)];
    if (output === undefined) throw new UserError('export needs --output <zip or folder>.');
    const plan = planExport(
      workspace,
      unique(args.positionals.map((name) => artifactIn(project, workspace, name))),
      project.pathOf(output),
      hostsIn(args, 'target')[0],
    );
    if (!isOutside(project.pathOf(output)) || args.has('dry-run')) return applyPlan(project, plan, args);
    writeOutside(project.files, plan);
    [`Wrote ${output}.`, ...plan.notes].forEach(tell);
    if (args.wantsJson)
      printJson({ files: plan.changes.map(({ path }) => project.show(path)), notes: plan.notes });
    return 0;
  },
};

export const contribute: Command = {
  name: 'contribute',
  takes: '<name>',
  summary: 'Write up your changes to an adopted skill for its upstream',
  flags: {
    reason: { value: '<text>', help: 'Why you made them' },
    as: { value: '<class>', help: `${list(CLASSIFICATIONS, 'or')}; by default, by what they name` },
    ...WRITING,
  },
  async run(args) {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    const reason = args.text('reason');
    if (reason === undefined) throw new UserError('contribute needs --reason <text>.');
    return applyPlan(
      project,
      planContribution(
        workspace,
        artifactIn(project, workspace, args.required(0)),
        reason,
        args.has('as') ? args.choice('as', CLASSIFICATIONS) : undefined,
      ),
      args,
    );
  },
};
