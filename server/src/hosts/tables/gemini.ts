import { error, integer, map, number, oneOf, text, textList, warning } from '../fields';
import { SYSTEM_PROMPT, type AsModel } from '../as-model';
import type { Listing } from '../inspection';
import type { Host } from '../types';
import { wiring } from '../wiring/gemini';

const SOURCE = 'github.com/google-gemini/gemini-cli 0.72.0: packages/core/src and docs/cli';
const skipped = error('skips the skill without a word');
const agentRefused = error('does not load the agent');
const commandRefused = error('does not load the command');

const IN_DOT_FOLDER = /\/\.[^/]+\/SKILL\.md$/;
const CARD_KEYS = ['agent_card_url', 'agent_card_json'];
const LOCAL_KEYS = ['tools', 'mcp_servers', 'model', 'temperature', 'max_turns', 'timeout_mins'];

// In a trusted project this runs its tools.discoveryCommand.
const inspection: Listing = {
  source: 'Gemini CLI 0.72.0 (run)',
  program: 'gemini',
  args: ['skills', 'list'],
  variables: { GEMINI_CLI_HOME: '~', GEMINI_CLI_TRUST_WORKSPACE: 'true' },
  settings: {
    '.gemini/settings.json': {
      general: { enableAutoUpdate: false },
      privacy: { usageStatisticsEnabled: false },
    },
  },
  kinds: ['skill'],
  output: { format: 'text', path: /^ {2}Location: +(.+)$/gm, empty: /No skills discovered/ },
};

const asModel: AsModel = {
  program: 'gemini',
  args: '-e none --allowed-mcp-server-names none --policy deny.toml'.split(' '),
  // Only in a trusted folder do the settings below hold, which keep the user's hooks from running.
  variables: { GEMINI_CLI_TRUST_WORKSPACE: 'true', GEMINI_SYSTEM_MD: 'system.md' },
  files: {
    'system.md': SYSTEM_PROMPT,
    'deny.toml': '[[rule]]\ntoolName = "*"\ndecision = "deny"\npriority = 999\n',
    '.gemini/settings.json': JSON.stringify({
      hooksConfig: { enabled: false },
      skills: { enabled: false },
      tools: { core: [] },
    }),
  },
  escape: ['@', '\\@'],
};

export const gemini: Host = {
  id: 'gemini',
  label: 'Gemini CLI',
  userPaths: ['.gemini/skills', '.gemini/agents', '.gemini/GEMINI.md'],
  inspection,
  asModel,
  wiring,
  formats: {
    skill: {
      source: SOURCE,
      locations: [
        { pattern: '.gemini/skills/*/SKILL.md', confirmedByRun: true, except: IN_DOT_FOLDER },
        { pattern: '.gemini/skills/SKILL.md' },
        { pattern: '.agents/skills/*/SKILL.md', shared: true, confirmedByRun: true, except: IN_DOT_FOLDER },
      ],
      parser: { failure: skipped, repair: { byLine: ['name', 'description'] } },
      encodings: { 'utf-16': null },
      builtInNames: ['antigravity-support', 'skill-creator'],
      invalidValue: skipped,
      fields: {
        name: text('Identifies the skill.', {
          missing: skipped,
          empty: warning('lists the skill without a name'),
        }),
        description: text('What the skill does and when to use it.', {
          missing: skipped,
          empty: warning('has nothing to pick the skill by'),
        }),
      },
      clashWinner: 'project',
    },
    agent: {
      source: SOURCE,
      locations: [{ pattern: '.gemini/agents/*.md', confirmedByRun: true, except: /\/_[^/]*$/ }],
      parser: { failure: agentRefused, takesList: true, takesQuotesAtMargin: true },
      requires: { key: 'kind', value: 'remote', oneOf: CARD_KEYS },
      invalidValue: agentRefused,
      unknownKey: agentRefused,
      builtInNames: ['cli_help', 'codebase_investigator', 'generalist'],
      linkedFile: error('skips an agent that is a symbolic link'),
      fields: {
        name: text('Identifies the agent.', {
          schema: { type: 'string', pattern: '^[a-z0-9_-]+$' },
          expects: 'lower-case letters, digits, hyphens and underscores',
          missing: agentRefused,
        }),
        description: text('When to delegate to this agent.', {
          missing: agentRefused,
          optionalWith: CARD_KEYS,
        }),
        kind: oneOf('local remote', 'Where the agent runs.'),
        display_name: text('The name shown in the interface.'),
        tools: textList('The only tools it may use.', { refusesBlank: true }),
        mcp_servers: map('MCP servers of its own.'),
        model: text('The model to run on.'),
        temperature: number('The sampling temperature.'),
        max_turns: integer('The most turns that it may take.'),
        timeout_mins: integer('The most minutes that it may take.'),
        agent_card_url: text("The address of a remote agent's card.", {
          schema: { type: 'string', pattern: '^[a-zA-Z][a-zA-Z0-9+.-]*:' },
          expects: 'a whole address, such as https://example.com/card.json',
          excludes: [...LOCAL_KEYS, 'agent_card_json'],
        }),
        agent_card_json: text("A remote agent's card, as JSON in a string.", { excludes: LOCAL_KEYS }),
        auth: map('How to sign in to a remote agent.', { excludes: LOCAL_KEYS }),
      },
    },
    command: {
      source: SOURCE,
      locations: [{ pattern: '.gemini/commands/**/*.toml' }],
      parser: { failure: commandRefused, byteOrderMark: commandRefused },
      invalidValue: commandRefused,
      placeholders: { arguments: '{{args}}', shell: '!{…}', file: '@{…}' },
      bodyKey: 'prompt',
      fields: {
        prompt: text('What is sent to the model. {{args}} stands for the arguments.', {
          missing: commandRefused,
        }),
        description: text('Shown in the command menu.'),
      },
    },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.gemini/GEMINI.md', base: 'user' },
        { pattern: 'GEMINI.md', confirmedByRun: true },
      ],
      rootFileSetting: { file: '.gemini/settings.json', keys: ['context', 'fileName'] },
      rootFile: 'GEMINI.md',
      imports: { hops: 5, startsWith: /^[./a-z]/i, dropsFailedWords: true },
    },
  },
};
