import { CATEGORIES } from '../../feedback/capture/add';
import { CAPTURE_HOSTS } from '../../feedback/capture/hook-command';
import { runStopHook } from '../../feedback/capture/stop-hook';
import type { HostId } from '../../hosts/types';
import { act, planIn } from '../act';
import { applyPlan, hostsIn, WRITING } from '../apply-plan';
import { DRY_RUN, type Command } from '../command';
import { MODEL, modelFor } from '../model';
import { tell } from '../output';
import { Project } from '../project';

export const feedbackAdd: Command = {
  name: 'feedback add',
  takes: '"<text>"',
  summary: 'Note what an agent got wrong',
  flags: {
    on: { value: '<name>', help: 'The skill or rule that it is about' },
    category: {
      value: '<category>',
      help: `${CATEGORIES.join(', ')}; for trigger feedback, the text can be the request itself`,
    },
    ...WRITING,
  },
  run: (args) =>
    act(args, {
      type: 'addFeedback',
      text: args.positionals.join(' '),
      name: args.text('on'),
      category: args.choice('category', CATEGORIES),
    }),
};

export const feedbackImport: Command = {
  name: 'feedback import',
  summary: "Gather feedback from this project's past transcripts",
  flags: { ...MODEL, ...WRITING },
  async run(args) {
    const project = new Project();
    const model = args.has('model') ? await modelFor(project, args, 'transcripts') : undefined;
    return applyPlan(project, await planIn(project, args, { type: 'importTranscripts' }, model), args);
  },
};

export const feedbackSkills: Command = {
  name: 'feedback install-skills',
  summary: 'Add reflect and retro skills that write feedback',
  flags: { host: { value: '<id>', help: 'The agent to install them for' }, ...WRITING },
  run: (args) => act(args, { type: 'installReflectionSkills', host: hostsIn(args, 'host')[0] }),
};

const CAPTURE_IDS = CAPTURE_HOSTS.map(({ id }) => id) as [HostId, ...HostId[]];

export const hookInstall: Command = {
  name: 'hook install',
  summary: 'Set up feedback capture for Claude Code and Codex',
  flags: {
    host: { value: CAPTURE_IDS.join('|'), help: 'Only for this agent; by default, for those in use' },
    mcp: { help: 'Also register the MCP server, so that the agent can propose edits' },
    ...WRITING,
  },
  async run(args): Promise<0> {
    const host = args.has('host') ? args.choice('host', CAPTURE_IDS) : undefined;
    await act(args, { type: 'setUpCapture', host, withTools: args.has('mcp') });
    if (!args.has('mcp'))
      tell('With --mcp, the agent can also check files and propose edits for your review.');
    return 0;
  },
};

export const hookRemove: Command = {
  name: 'hook remove',
  summary: 'Remove feedback capture',
  flags: WRITING,
  run: (args) => act(args, { type: 'removeCapture' }),
};

export const hookStop: Command = {
  name: 'hook stop',
  summary: 'Read a Stop event on stdin, and store the feedback in it',
  flags: DRY_RUN,
  run: (args) => runStopHook({ isDryRun: args.has('dry-run') }).then(() => 0),
};
