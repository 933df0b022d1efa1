import { error, flag, text, warning } from '../fields';
import type { Host } from '../types';

const SOURCE =
  'github.com/anomalyco/opencode (2026): packages/opencode/src and packages/web/src/content/docs';
const skipped = error('skips the skill without a word');

export const opencode: Host = {
  id: 'opencode',
  label: 'OpenCode',
  userPaths: ['.config/opencode/skills', '.config/opencode/skill', '.config/opencode/AGENTS.md'],
  formats: {
    skill: {
      source: SOURCE,
      locations: [
        { pattern: '.opencode/{skill,skills}/**/SKILL.md' },
        { pattern: '.config/opencode/{skill,skills}/**/SKILL.md', base: 'user' },
        { pattern: '{.claude,.agents}/skills/**/SKILL.md', shared: true },
      ],
      parser: { failure: skipped, repairs: ['colon'] },
      invalidValue: skipped,
      fields: {
        name: text('Identifies the skill.', { missing: skipped }),
        description: text('What the skill does and when to use it.', {
          missing: error('leaves the skill out of its listing'),
        }),
      },
      clashWinner: 'either',
    },
    command: {
      source: SOURCE,
      locations: [{ pattern: '.opencode/{command,commands}/*.md' }],
      parser: { failure: error('does not load the command'), repairs: ['colon'] },
      invalidValue: warning('cannot use the value'),
      substitutions: { firstArgument: 1 },
      fields: {
        description: text('Shown in the command menu.'),
        agent: text('The agent to run in.'),
        model: text('The model to run on.'),
        subtask: flag('true runs the command in a sub-agent.'),
      },
    },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.config/opencode/AGENTS.md', base: 'user' },
        { pattern: 'AGENTS.md', shared: true },
      ],
    },
  },
};
