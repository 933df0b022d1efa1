import { CATEGORIES, planFeedback } from '../../feedback/capture/add';
import { planImport } from '../../feedback/capture/import';
import { planReflectionSkills } from '../../feedback/capture/reflection-skills';
import { CAPTURE_HOSTS, planCapture, planCaptureRemoval } from '../../feedback/capture/set-up';
import { runStopHook } from '../../feedback/capture/stop-hook';
import type { HostId } from '../../hosts/types';
import { applyPlan, hostsIn, WRITING } from '../apply-plan';
import { DRY_RUN, type Command } from '../command';
import { Project } from '../project';

export const feedbackAdd: Command = {
  name: 'feedback add',
  takes: '"<text>"',
  summary: 'Note what an agent got wrong',
  flags: {
    on: { value: '<name>', help: 'The skill or rule that it is about' },
    category: {
      value: '<category>',
      help: `${CATEGORIES.join(', ')}; for a trigger, the text may be the request`,
    },
    ...WRITING,
  },
  async run(args) {
    const project = new Project();
    const given = {
      text: args.positionals.join(' '),
      artifact: args.text('on'),
      category: args.choice('category', CATEGORIES),
    };
    return applyPlan(project, planFeedback(await project.openToWrite(args), given), args);
  },
};

export const feedbackImport: Command = {
  name: 'feedback import',
  summary: "Gather feedback from this project's past transcripts",
  flags: WRITING,
  async run(args) {
    const project = new Project();
    return applyPlan(project, planImport(await project.openToWrite(args), project.files), args);
  },
};

export const feedbackSkills: Command = {
  name: 'feedback install-skills',
  summary: 'Add reflect and retro skills that write feedback',
  flags: { host: { value: '<id>', help: 'The agent to install them for' }, ...WRITING },
  async run(args) {
    const project = new Project();
    return applyPlan(
      project,
      planReflectionSkills(await project.openToWrite(args), hostsIn(args, 'host')[0]),
      args,
    );
  },
};

const CAPTURE_IDS = CAPTURE_HOSTS.map(({ id }) => id) as [HostId, ...HostId[]];

export const hookInstall: Command = {
  name: 'hook install',
  summary: 'Set up feedback capture for Claude Code and Codex',
  flags: {
    host: { value: CAPTURE_IDS.join('|'), help: 'Only for this agent; by default, for those in use' },
    ...WRITING,
  },
  async run(args) {
    const project = new Project();
    const hosts = args.has('host')
      ? CAPTURE_HOSTS.filter(({ id }) => id === args.choice('host', CAPTURE_IDS))
      : undefined;
    return applyPlan(project, planCapture(await project.openToWrite(args), hosts), args);
  },
};

export const hookRemove: Command = {
  name: 'hook remove',
  summary: 'Take feedback capture out again',
  flags: WRITING,
  async run(args) {
    const project = new Project();
    return applyPlan(project, planCaptureRemoval(await project.openToWrite(args)), args);
  },
};

export const hookStop: Command = {
  name: 'hook stop',
  summary: 'Store the markers of the Stop event on stdin',
  flags: DRY_RUN,
  run: (args) => runStopHook({ isDryRun: args.has('dry-run') }).then(() => 0),
};
