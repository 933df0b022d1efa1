import { CLASSIFICATIONS } from '../../library/contribute';
import { makeBranch } from '../../library/contribute-branch';
import { writeOutside } from '../../library/export';
import { UserError } from '../../support/errors';
import { isOutside } from '../../support/paths';
import { list } from '../../support/wording';
import { planIn } from '../act';
import { applyPlan, hostsIn, WRITING } from '../apply-plan';
import type { Command } from '../command';
import { confirm, YES } from '../confirm';
import { print, printJson, tell } from '../output';
import { Project } from '../project';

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
    const refs = [args.required(0), ...args.positionals.slice(1)];
    const output = args.text('output');
    if (output === undefined) throw new UserError('export needs --output <zip or folder>.');
    const plan = await planIn(project, args, {
      type: 'export',
      refs,
      output,
      target: hostsIn(args, 'target')[0],
    });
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
    as: {
      value: '<class>',
      help: `${list(CLASSIFICATIONS, 'or')}; by default, inferred from what the changes mention`,
    },
    branch: { help: 'Commit them on a branch in a clone of the upstream, in your cache folder' },
    ...YES,
    ...WRITING,
  },
  async run(args): Promise<0> {
    const reason = args.text('reason');
    if (reason === undefined) throw new UserError('contribute needs --reason <text>.');
    const classification = args.has('as') ? args.choice('as', CLASSIFICATIONS) : undefined;
    const project = new Project();
    const plan = await planIn(project, args, {
      type: 'contribute',
      ref: args.required(0),
      reason,
      classification,
    });
    if (!args.has('branch')) return applyPlan(project, plan, args);
    [plan.contribution.text, ...plan.notes].forEach(tell);
    await confirm(
      args,
      'yes',
      'This clones the upstream into your cache folder, and commits the change there.',
    );
    const made = args.has('dry-run') ? undefined : await makeBranch(project.files, plan.contribution, reason);
    tell(
      made
        ? `The change is on the branch ${made.branch}. Nothing was pushed. To send it:`
        : 'Dry run: nothing was written.',
    );
    if (args.wantsJson) printJson({ files: [], notes: plan.notes, ...made });
    else if (made) print(...made.commands);
    return 0;
  },
};
