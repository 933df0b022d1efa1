import { pathAfter } from '../../changes/change-set';
import { unique } from '../../support/collections';
import { act, planIn } from '../act';
import { applyPlan, WRITING } from '../apply-plan';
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
    const plan = await planIn(project, args, {
      type: 'rename',
      ref: args.required(0),
      name: args.required(1),
    });
    const doubtful = (plan.doubts ?? []).map(({ path, line, text }) => ({
      path: project.show(pathAfter(plan.changes, path)),
      line: line + 1,
      text,
    }));
    const lines = unique(doubtful.map(({ path, line, text }) => `  ${path}:${line} ${text}`));
    const heading = lines.length ? ['These may also refer to it, and were not changed:'] : [];
    return applyPlan(project, { ...plan, notes: [...plan.notes, ...heading, ...lines] }, args, { doubtful });
  },
};

export const deleteCommand: Command = {
  name: 'delete',
  takes: '<name>',
  summary: 'Delete a skill, rule or sub-agent, after listing what uses it',
  flags: { ...YES, ...WRITING },
  async run(args) {
    const project = new Project();
    return confirmAndApply(
      project,
      await planIn(project, args, { type: 'delete', ref: args.required(0) }),
      args,
    );
  },
};

export const catalog: Command = {
  name: 'catalog',
  summary: 'Update catalog.json to match the skills',
  flags: { markdown: { help: 'Write CATALOG.md, a page for people, instead' }, ...WRITING },
  run: (args) => act(args, { type: args.has('markdown') ? 'catalogPage' : 'catalog' }),
};
