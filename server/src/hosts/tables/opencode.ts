import { error, flag, integer, map, number, oneOf, text, warning } from '../fields';
import type { Listing } from '../inspection';
import type { Host, JsonSchema, Outcome, Parser } from '../types';
import { wiring } from '../wiring/opencode';

const SOURCE =
  'github.com/anomalyco/opencode (2026): packages/opencode/src and packages/web/src/content/docs';
const skipped = error('skips the skill without a word');

const COLOURS = ['primary', 'secondary', 'accent', 'success', 'warning', 'error', 'info'];
const ACTION = { enum: ['allow', 'ask', 'deny'] };
const eachOrAll = (each: JsonSchema): JsonSchema => ({
  anyOf: [ACTION, { type: 'object', additionalProperties: each }],
});
const doesNotStart = error('refuses its whole configuration, and does not start');

const parser = (failure: Outcome): Parser => ({
  failure,
  library: 'gray-matter',
  repair: {
    quotedLines: /^([a-zA-Z_]\w*)\s*:\s*(?=[^'"\s].*:)/,
    asBlock: true,
    failsAfterByteOrderMark: true,
  },
});

// In a project this evaluates `---js` frontmatter and writes to .opencode, even with --pure.
const inspection: Listing = {
  source: 'OpenCode 1.19.5 (run)',
  program: 'opencode',
  args: ['debug', 'skill', '--pure'],
  variables: {
    OPENCODE_DISABLE_AUTOUPDATE: '1',
    OPENCODE_DISABLE_DEFAULT_PLUGINS: '1',
    OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
    OPENCODE_DISABLE_MODELS_FETCH: '1',
    npm_config_offline: 'true',
  },
  kinds: ['skill'],
  output: { format: 'json', lists: [{ at: [], needs: 'description', identity: { path: 'location' } }] },
};

export const opencode: Host = {
  id: 'opencode',
  label: 'OpenCode',
  userPaths: [
    '.config/opencode/skills',
    '.config/opencode/skill',
    '.config/opencode/agents',
    '.config/opencode/agent',
    '.config/opencode/AGENTS.md',
  ],
  inspection,
  wiring,
  formats: {
    skill: {
      source: SOURCE,
      locations: [
        { pattern: '.opencode/{skill,skills}/**/SKILL.md', confirmedByRun: true, skipsDotFolders: true },
        { pattern: '.config/opencode/{skill,skills}/**/SKILL.md', base: 'user' },
        { pattern: '{.claude,.agents}/skills/**/SKILL.md', shared: true, confirmedByRun: true },
      ],
      parser: parser(skipped),
      encodings: { 'utf-16': skipped },
      builtInNames: ['customize-opencode'],
      invalidValue: skipped,
      fields: {
        name: text('Identifies the skill.', { missing: skipped }),
        description: text('What the skill does and when to use it.', {
          missing: error('leaves the skill out of its listing'),
          empty: warning('has nothing to pick the skill by'),
        }),
      },
      clashWinner: 'either',
    },
    command: {
      source: SOURCE,
      locations: [{ pattern: '.opencode/{command,commands}/**/*.md' }],
      parser: parser(error('does not load the command')),
      invalidValue: doesNotStart,
      refusesBlanks: true,
      substitutions: { firstArgument: 1 },
      fields: {
        description: text('Shown in the command menu.'),
        agent: text('The agent to run in.'),
        model: text('The model to run on.'),
        subtask: flag('true runs the command in a sub-agent.'),
      },
    },
    agent: {
      source: SOURCE,
      locations: [
        { pattern: '.opencode/{agents,agent}/**/*.md', confirmedByRun: true, onlyInSharedLayout: true },
        { pattern: '.config/opencode/{agents,agent}/**/*.md', base: 'user' },
      ],
      parser: parser(error('skips the agent, or lists it without its fields')),
      invalidValue: doesNotStart,
      refusesBlanks: true,
      foreignKeys: {
        'allowed-tools': 'permission',
        allowedTools: 'permission',
        disallowedTools: 'permission',
      },
      clashWinner: 'project',
      builtInNames: ['build', 'compaction', 'explore', 'general', 'plan', 'summary', 'title'],
      fields: {
        name: text('Identifies the agent. The default is its path below agents/.'),
        description: text('When to delegate to this agent.'),
        mode: oneOf(
          'subagent primary all',
          'Whether it is delegated to, chosen by the user, or both. Default all.',
        ),
        model: text('The model to run on, as provider/model.'),
        variant: text("The model's variant."),
        temperature: number('The sampling temperature.'),
        top_p: number('The share of likely tokens to sample from.'),
        steps: integer('The most steps that it may take.'),
        maxSteps: integer('The older name of steps.', { replacedBy: 'steps' }),
        subagent_depth: number('How deep it may start sub-agents.'),
        disable: flag('true turns the agent off.'),
        hidden: flag('true hides it from the @ menu.'),
        permission: map('What it may do: allow, ask or deny, for all tools or for each.', {
          schema: eachOrAll(eachOrAll(ACTION)),
          expects: 'allow, ask or deny, or a map from tools to those',
        }),
        options: map("Further options for the model's provider."),
        tools: map('Turns tools on and off. permission is the newer way.', {
          schema: { type: 'object', additionalProperties: { type: 'boolean' } },
          expects: 'a map from the names of tools to true or false',
        }),
        color: text('Its colour in the interface.', {
          schema: { type: 'string', pattern: `^(?:#[0-9a-fA-F]{6}|${COLOURS.join('|')})$` },
          expects: `a quoted "#RRGGBB", or one of ${COLOURS.join(', ')}`,
          suggestions: COLOURS,
        }),
      },
    },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.config/opencode/AGENTS.md', base: 'user' },
        { pattern: 'AGENTS.md', shared: true, confirmedByRun: true },
        { pattern: 'CLAUDE.md', shared: true, hiddenBy: ['AGENTS.md'], except: /\.claude\/CLAUDE\.md$/ },
      ],
      rootFile: 'AGENTS.md',
    },
  },
};
