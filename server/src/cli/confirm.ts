import type { Plan } from '../changes/plan';
import { UserError } from '../support/errors';
import { applyPlan } from './apply-plan';
import { agrees } from './ask';
import type { Arguments, Flag } from './command';
import { tell } from './output';
import type { Project } from './project';

export const YES: Record<string, Flag> = { yes: { help: 'Go ahead without asking' } };

/** Asks on a terminal; elsewhere it needs `flag`. Throws unless the user agrees. */
export async function confirm(args: Arguments, flag: string, statement: string): Promise<void> {
  if (args.has(flag) || args.has('dry-run')) return;
  if (!process.stdin.isTTY || args.wantsJson)
    throw new UserError(`${statement} Nothing was written. To go ahead, add --${flag}.`);
  if (!(await agrees(`${statement} Go ahead?`))) throw new UserError('Nothing was written.');
}

/** Shows a plan's notes before anything is written, and asks for what it needs. */
export async function confirmAndApply(
  project: Project,
  plan: Plan,
  args: Arguments,
  flag = 'yes',
  more: object = {},
): Promise<0> {
  plan.notes.forEach(tell);
  if (plan.acknowledgement) await confirm(args, flag, plan.acknowledgement);
  return applyPlan(project, { ...plan, notes: [] }, args, { notes: plan.notes, ...more });
}
