import { planOf, type Edge, type PlanOf } from '../actions/table';
import type { Action } from '../protocol';
import { adoptedIn, applyPlan, artifactIn } from './apply-plan';
import type { Arguments } from './command';
import { tell } from './output';
import { Project } from './project';

/** The plan for an action, on the files as they are now. */
export async function planIn<T extends Action['type']>(
  project: Project,
  args: Arguments,
  action: Action & { type: T },
  model?: Edge['model'],
): Promise<PlanOf<T>> {
  const workspace = await project.openToWrite(args);
  const find = action.type === 'update' || action.type === 'contribute' ? adoptedIn : artifactIn;
  const edge: Edge = {
    workspace,
    disk: project.files,
    folder: process.cwd(),
    artifactAt: (given) => find(project, workspace, given),
    pathOf: (given) => project.pathOf(given),
    announce: tell,
    model,
  };
  return planOf<T>(edge, action);
}

/** For a command that asks nothing on the way. */
export async function act(args: Arguments, action: Action, project = new Project()): Promise<0> {
  return applyPlan(project, await planIn(project, args, action), args);
}
