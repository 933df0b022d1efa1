import type { Plan } from '../../changes/plan';
import { planRenameWithFeedback } from '../../feedback/renames';
import { planDelete } from '../../library/dependents';
import { planCatalog } from '../../sync/catalog';
import { isCodiProject } from '../../sync/codi';
import { syncSettingsOf } from '../../sync/sources';
import type { Workspace } from '../../workspace/workspace';
import { applyPlan, artifactIn, WRITING } from '../apply-plan';
import type { Command } from '../command';
import { confirmAndApply, YES } from '../confirm';
import { Project } from '../project';

function withSyncHint(workspace: Workspace, plan: Plan): Plan {
  const hint = isCodiProject(workspace)
    ? 'Run "codi generate" to update the copies.'
    : syncSettingsOf(workspace) && 'Run "skillwright sync" to update the copies.';
  return hint ? { ...plan, notes: [...plan.notes, hint] } : plan;
}

export const rename: Command = {
  name: 'rename',
  takes: '<old> <new>',
  summary: 'Rename a skill, rule or sub-agent, and what refers to it',
  flags: WRITING,
  async run(args) {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    return applyPlan(
      project,
      withSyncHint(
        workspace,
        planRenameWithFeedback(workspace, artifactIn(project, workspace, args.required(0)), args.required(1)),
      ),
      args,
    );
  },
};

export const deleteCommand: Command = {
  name: 'delete',
  takes: '<name>',
  summary: 'Delete one, after listing what depends on it',
  flags: { ...YES, ...WRITING },
  async run(args) {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    return confirmAndApply(
      project,
      withSyncHint(workspace, planDelete(workspace, artifactIn(project, workspace, args.required(0)))),
      args,
    );
  },
};

export const catalog: Command = {
  name: 'catalog',
  summary: 'Bring catalog.json into line with the skills',
  flags: WRITING,
  async run(args) {
    const project = new Project();
    return applyPlan(project, planCatalog(await project.openToWrite(args)), args);
  },
};
