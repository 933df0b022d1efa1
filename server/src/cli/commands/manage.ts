import { pathAfter } from '../../changes/change-set';
import { planRenameWithFeedback } from '../../feedback/renames';
import { planDelete } from '../../library/delete';
import { unique } from '../../support/collections';
import { planCatalog } from '../../sync/catalog';
import { applyPlan, artifactIn, WRITING } from '../apply-plan';
import type { Command } from '../command';
import { confirmAndApply, YES } from '../confirm';
import { Project } from '../project';

export const rename: Command = {
  name: 'rename',
  takes: '<old> <new>',
  summary: 'Rename a skill, rule or sub-agent, and what refers to it',
  flags: WRITING,
  async run(args) {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    const plan = planRenameWithFeedback(
      workspace,
      artifactIn(project, workspace, args.required(0)),
      args.required(1),
    );
    const doubtful = (plan.doubts ?? []).map(({ path, line, text }) => ({
      path: project.show(pathAfter(plan.changes, path)),
      line: line + 1,
      text,
    }));
    const lines = unique(doubtful.map(({ path, line, text }) => `  ${path}:${line} ${text}`));
    const heading = lines.length ? ['These may mean it too, and are left as they are:'] : [];
    return applyPlan(project, { ...plan, notes: [...plan.notes, ...heading, ...lines] }, args, { doubtful });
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
      planDelete(workspace, artifactIn(project, workspace, args.required(0))),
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
