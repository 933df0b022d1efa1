import { ASCII_NAME, anything, flag, info, map, oneOf, text, textList, textOrList, warning } from '../fields';
import type { Format, Host } from '../types';
import { wiring } from '../wiring/copilot';

const common = {
  source: 'VS Code 1.139.1: src/vs/workbench/contrib/chat/common/promptSyntax and src/vs/base/common/yaml.ts',
  parser: {
    failure: warning('reads no key from there on'),
    tolerates: ['colon', 'indicator', 'list-item'],
  },
  invalidValue: warning('cannot use the value'),
} satisfies Partial<Format>;

const name = text('The name shown in the interface. The default is the file name.');
const argumentHint = text('Shown in the chat input after the command.');
const model = textOrList('The model to run on, or a list to try in order.');
const tools = textOrList('The tools and tool sets that it may use.');
const userInvocable = flag('false hides it from the menu. Default true.');
const manualOnly = flag('true keeps the model from starting it. Default false.');

export const copilot: Host = {
  id: 'copilot',
  label: 'Copilot',
  userPaths: ['.copilot/skills', '.copilot/instructions', '.copilot/agents'],
  wiring,
  formats: {
    skill: {
      ...common,
      locations: [
        { pattern: '.github/skills/*/SKILL.md' },
        { pattern: '.copilot/skills/*/SKILL.md', base: 'user' },
        { pattern: '{.agents,.claude}/skills/*/SKILL.md', shared: true },
      ],
      fields: {
        name: text('Identifies the skill. The name of the folder wins where they differ.', {
          ...ASCII_NAME,
          missing: warning('warns, and uses the name of the folder'),
        }),
        description: text('What the skill does and when to use it.', {
          missing: warning('has nothing to pick the skill by'),
        }),
        license: anything('The licence.'),
        compatibility: anything('What the skill needs from its environment.'),
        metadata: map('Your own properties.'),
        'argument-hint': argumentHint,
        context: oneOf('fork', 'fork runs it in a sub-agent, if the skill tool is on.'),
        'user-invocable': userInvocable,
        'disable-model-invocation': manualOnly,
      },
      nameMismatch: warning('uses the name of the folder'),
      angleBrackets: warning('deletes it from the description'),
      descriptionLimit: { characters: 1024, outcome: warning('cuts off the rest in its listing') },
      listingLimit: {
        characters: 15_000,
        perEntry: 0,
        outcome: warning('lists the remaining skills by name only'),
      },
      clashWinner: 'project',
    },
    rule: {
      ...common,
      locations: [
        { pattern: '.github/instructions/**/*.instructions.md' },
        { pattern: '.copilot/instructions/**/*.instructions.md', base: 'user' },
      ],
      activation: { unscoped: 'on-request' },
      foreignKeys: { globs: 'applyTo', paths: 'applyTo' },
      fields: {
        name,
        description: text('What the instructions are about. The model may load them by this.'),
        applyTo: text('Comma-separated globs. The instructions load for matching files.', {
          expects: 'comma-separated globs in one string',
          refersTo: 'globs',
        }),
        excludeAgent: textOrList('The agent on GitHub.com that must not read them.', {
          suggestions: ['code-review', 'cloud-agent'],
        }),
      },
    },
    prompt: {
      ...common,
      locations: [{ pattern: '.github/prompts/**/*.prompt.md' }],
      placeholders: { arguments: '${input:arguments}' },
      fields: {
        name,
        description: text('What the prompt does.'),
        'argument-hint': argumentHint,
        agent: text('The agent to run in.', { suggestions: ['agent', 'ask', 'plan'] }),
        mode: text('The older name of agent.', { replacedBy: 'agent' }),
        model,
        tools,
      },
    },
    agent: {
      ...common,
      source: `${common.source}; github/docs: custom-agents-configuration.md`,
      locations: [
        { pattern: '.github/agents/*.md', ending: '.agent.md' },
        { pattern: '.github/chatmodes/*.chatmode.md' },
        { pattern: '.copilot/agents/*.md', base: 'user' },
      ],
      bodyLimit: {
        characters: 30_000,
        outcome: { ...warning('allows no more on GitHub.com'), unconfirmed: true },
      },
      fields: {
        name,
        description: text('What the agent is for.', { missing: info('requires it on GitHub.com') }),
        'argument-hint': argumentHint,
        model,
        tools,
        'reasoning-effort': text('How hard the model thinks.'),
        advancedOptions: anything('Further model options.'),
        hooks: map('Hooks that apply while the agent is active.'),
        github: anything('Settings for GitHub.com.'),
        'user-invocable': userInvocable,
        'disable-model-invocation': manualOnly,
        agents: textList('The agents that it may start as sub-agents.'),
        target: oneOf('vscode github-copilot', 'Where the agent runs.'),
        infer: flag('Deprecated: use user-invocable and disable-model-invocation.'),
        handoffs: textList('Next steps to offer, each with a label, an agent and a prompt.', {
          schema: { type: 'array', items: { type: 'object', required: ['label', 'agent', 'prompt'] } },
        }),
        'mcp-servers': anything('MCP servers, on GitHub.com only.'),
        metadata: map('Your own properties, on GitHub.com only.'),
      },
    },
    memory: {
      source: common.source,
      locations: [
        { pattern: '.github/copilot-instructions.md' },
        { pattern: '.claude/CLAUDE.md', shared: true },
        { pattern: '{AGENTS,CLAUDE,CLAUDE.local}.md', shared: true },
      ],
    },
  },
};
