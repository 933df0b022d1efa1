import { KIND_NOUNS } from '../../hosts';
import { MEMORY_FILES } from '../../library/create/memory';
import { PROJECT_TEMPLATES } from '../../library/create/templates';
import type { NewArtifact } from '../../protocol';
import { UserError } from '../../support/errors';
import { list, quote } from '../../support/wording';
import { planIn } from '../act';
import { WRITING } from '../apply-plan';
import type { Command, Flag } from '../command';
import { confirmAndApply, YES } from '../confirm';
import { Project } from '../project';

const HOST: Record<string, Flag> = {
  host: { value: '<id>', help: 'The agent that it is for; by default, the one in use' },
};

function creating(kind: NewArtifact['kind'], flags: Record<string, Flag>): Command {
  return {
    name: `new ${kind}`,
    takes: '<name>',
    summary: `Create a ${KIND_NOUNS[kind]}`,
    flags: {
      description: { value: '<text>', help: 'What it is for' },
      ...flags,
      template: {
        value: '<name>',
        help: `task, reference, router, brand, commit, adr, rfc, prd, design, diagram, runbook, postmortem, spike, or one in ${PROJECT_TEMPLATES}`,
      },
      ...HOST,
      ...YES,
      ...WRITING,
    },
    async run(args) {
      const project = new Project(undefined, { user: true });
      const name = args.required(0);
      const description = args.text('description');
      if (description === undefined) throw new UserError(`new ${kind} needs --description <text>.`);
      const invocation = args.choice('invocation', ['both', 'user', 'model']);
      const given = {
        kind,
        name,
        description,
        invocation,
        triggers: args.texts('trigger'),
        notFor: args.text('not-for'),
        globs: args.texts('paths'),
        host: args.text('host'),
        template: args.text('template'),
      };
      return confirmAndApply(project, await planIn(project, args, { type: 'new', ...given }), args);
    },
  };
}

const TRIGGERS: Record<string, Flag> = {
  trigger: { value: '<phrase>', repeats: true, help: 'A request that should start it' },
  'not-for': { value: '<text>', help: 'What it is not for' },
};

export const newCommands: Command[] = [
  creating('skill', { ...TRIGGERS, invocation: { value: 'both|user|model', help: 'Who may start it' } }),
  creating('rule', { paths: { value: '<glob>', repeats: true, help: 'The files that it applies to' } }),
  creating('agent', TRIGGERS),
  {
    name: 'memory',
    takes: '[CLAUDE.md|AGENTS.md]',
    summary: "Create or update a memory file with the project's commands and layout",
    flags: { ...YES, ...WRITING },
    async run(args) {
      const project = new Project();
      const [given = MEMORY_FILES.findLast((name) => project.files.readBytes(name)) ?? 'CLAUDE.md'] =
        args.positionals;
      const path = MEMORY_FILES.find((name) => name === given);
      if (!path) throw new UserError(`memory writes ${list(MEMORY_FILES, 'or')}, not ${quote(given)}.`);
      return confirmAndApply(project, await planIn(project, args, { type: 'memory', file: path }), args);
    },
  },
];
