import {
  anything,
  error,
  info,
  integer,
  map,
  oneOf,
  text,
  textList,
  textOrList,
  textUpTo,
  warning,
} from '../fields';
import { SYSTEM_PROMPT, type AsModel } from '../as-model';
import type { Listing } from '../inspection';
import type { Field, Format, Host, Imports, Outcome, Parser } from '../types';
import { wiring } from '../wiring/claude-code';

const SKILLS_SOURCE = 'code.claude.com/docs/en/skills (2.1.3xx), and runs of 2.1.353';
const MEMORY_SOURCE = 'code.claude.com/docs/en/memory (2026-08), and runs of 2.1.353';

const ignored = warning('cannot use the value');
const inert = info('does not act on the field, but other hosts may refuse it');
const agentSkipped = error('skips the sub-agent without a word');

function parser(failure: Outcome): Parser {
  return {
    failure,
    repair: {
      quotedLines: /^([a-zA-Z_-]+):\s+(?!(["']).*\2\s*$)(?=.*(?:[{}[\]*&#!|>%@`]|: ))/,
      sparesValid: /^\[/,
      missesWithCrlf: /^\[.*[^\]]$/,
      breaksBlocks: true,
      tabs: true,
    },
    indents: ['closing'],
    allowsRepeats: 'any',
    dashesInValue: warning('ends the frontmatter there'),
  };
}

function looseFlag(doc: string): Field {
  const words = ['true', 'false', 'yes', 'no', 'on', 'off', '1', '0'];
  return {
    schema: { enum: [true, false, 1, 0, ...words, ...words.slice(0, 6).map((word) => word.toUpperCase())] },
    expects: 'true or false',
    suggestions: ['true', 'false'],
    doc,
  };
}

const model = text('The model to run on: an alias, a full model id, or inherit.', {
  suggestions: ['inherit', 'sonnet', 'opus', 'haiku', 'fable'],
});
const EFFORTS = ['low', 'medium', 'high', 'xhigh', 'max'];
const effort: Field = {
  schema: { anyOf: [{ enum: EFFORTS }, { type: 'integer' }] },
  expects: `one of ${EFFORTS.join(', ')}`,
  suggestions: EFFORTS,
  doc: 'How hard the model thinks. The default is that of the session.',
};
const hooks = map('Hooks that apply while this is active: each event maps to a list of matchers.', {
  schema: { type: 'object', additionalProperties: { type: 'array', items: { type: 'object' } } },
  expects: 'a map from events to lists of {matcher, hooks}',
});
const paths = textOrList('Globs. Loads only when Claude works with a matching file.', { refersTo: 'globs' });

const FORK = { key: 'context', value: 'fork' };
const imports: Imports = {
  hops: 4,
  skippedExtensions: ['.mdc', '.mdx', '.markdown', '.mdown'],
  opensAfter: /^[*_]+$/,
  closers: /^[*_.,;:!?)\]}]+$/,
  readsAnchorsAndEscapes: true,
};

const commandFields: Record<string, Field> = {
  name: anything('Ignored on a command, which is named after its file.'),
  description: text('What it does and when to use it. Claude picks it by this text.'),
  when_to_use: text('More triggers, added to the description in the listing.'),
  // Bare `[month]` is a YAML list, which Claude Code shows as it was written.
  'argument-hint': anything('Shown in autocomplete after the command, such as "[issue-number]".'),
  arguments: textOrList('Names for the positional arguments, used as $name in the body.'),
  'disable-model-invocation': looseFlag(
    'true keeps Claude from starting it; only /name does. Default false.',
  ),
  'user-invocable': looseFlag('false hides it from the / menu; only Claude starts it. Default true.'),
  'allowed-tools': textOrList('Tools that Claude may use without asking while it is active.', {
    refersTo: 'tools',
  }),
  'disallowed-tools': textOrList('Tools that Claude loses while it is active.', { refersTo: 'tools' }),
  disallowedTools: textOrList('An undocumented spelling.', { replacedBy: 'disallowed-tools' }),
  model,
  effort,
  context: oneOf('fork inline', 'fork runs it in a sub-agent, without the conversation so far.'),
  agent: text('The sub-agent to run in. Needs context: fork.', { refersTo: 'agent', needs: FORK }),
  background: {
    ...looseFlag('Whether the fork runs in the background. Needs context: fork. Default true.'),
    needs: FORK,
  },
  shell: oneOf('bash powershell', 'The shell for !`command` injections. Default bash.'),
  hooks,
  metadata: map('Your own properties. Claude Code does not act on them.', { invalid: inert }),
  license: text('The licence. Claude Code does not act on it.', { invalid: inert }),
  compatibility: textUpTo(500, 'What it needs. Claude Code does not act on it.', { invalid: inert }),
  version: anything('Your own version number.'),
};

const invocable = {
  source: SKILLS_SOURCE,
  parser: parser(warning('loads it with no fields at all')),
  invalidValue: ignored,
  foreignKeys: { tools: 'allowed-tools', globs: 'paths', applyTo: 'paths' },
  substitutions: { firstArgument: 0, hasEscape: true },
  descriptionLimit: {
    characters: 1536,
    alsoCounts: 'when_to_use',
    outcome: warning('cuts off the rest in its listing'),
  },
  clashWinner: 'user',
  builtInNames: `batch claude-api code-review dataviz debug deep-research fewer-permission-prompts init
    keybindings-help loop plan plugin-authoring review run run-skill-generator security-review simplify
    update-config verify workflow-authoring`.split(/\s+/),
  coreCommands:
    `agents auto-mode-setup autocompact clear color compact config context cost doctor effort exit export
    fast focus goal heapdump help hooks insights list-agents login logout mcp memory model output-style
    permissions plugin recap reload-plugins reload-skills rename resume rewind skills status team-onboarding
    usage`.split(/\s+/),
} satisfies Partial<Format>;

const CLAUDE_FILES = ['CLAUDE.md', '.claude/CLAUDE.md', 'CLAUDE.local.md'];

// In a project this starts its hooks, its MCP servers and the hooks of plugins in .claude/skills.
const inspection: Listing = {
  source: 'Claude Code 2.1.353 (run)',
  program: 'claude',
  args: [
    '-p',
    '--input-format=stream-json',
    '--output-format=stream-json',
    '--verbose',
    '--no-session-persistence',
    '--strict-mcp-config',
  ],
  variables: {
    CLAUDE_CONFIG_DIR: '~/.claude',
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    DISABLE_AUTOUPDATER: '1',
  },
  settings: { '.claude/settings.json': { disableAllHooks: true } },
  // The handshake of its SDK. No prompt follows it.
  dialogue: {
    requests: [{ type: 'control_request', request_id: '1', request: { subtype: 'initialize' } }],
    answered: /"type":"control_response".*\n/,
  },
  kinds: ['skill', 'command', 'agent'],
  output: {
    format: 'json-lines',
    lists: [
      {
        at: ['response', 'response', 'commands'],
        where: { source: 'project' },
        // Where a skill's name differs from its folder, the folder is its alias.
        identity: { names: ['aliases', 'name'], kinds: ['skill', 'command'] },
      },
      { at: ['response', 'response', 'agents'], identity: { names: ['name'], kinds: ['agent'] } },
    ],
  },
  hiddenBy: [{ key: 'user-invocable', flag: false }, { key: 'paths' }],
};

const asModel: AsModel = {
  program: 'claude',
  args: [
    ...'-p --safe-mode --strict-mcp-config --disable-slash-commands --no-session-persistence'.split(' '),
    ...['--tools', '', '--system-prompt', SYSTEM_PROMPT],
  ],
  // Without it, "@path" in a prompt sends that file.
  variables: { CLAUDE_CODE_DISABLE_ATTACHMENTS: '1' },
};

export const claudeCode: Host = {
  id: 'claude-code',
  label: 'Claude Code',
  pluginMarker: '.claude-plugin',
  userPaths: ['.claude/skills', '.claude/commands', '.claude/agents', '.claude/rules', '.claude/CLAUDE.md'],
  tools: `Agent AskUserQuestion Bash Edit Glob Grep LSP NotebookEdit PowerShell Read Skill TodoWrite WebFetch
    WebSearch Write`.split(/\s+/),
  capture: {
    log: 'messages',
    servers: {
      file: '.mcp.json',
      key: 'mcpServers',
      note: 'Claude Code asks you once before it starts the server.',
    },
    settings: '.claude/settings.json',
    signs: ['.claude', 'CLAUDE.md'],
    folderVariable: 'CLAUDE_PROJECT_DIR',
  },
  inspection,
  asModel,
  wiring,
  formats: {
    skill: {
      ...invocable,
      locations: [
        { pattern: '.claude/skills/*/SKILL.md', confirmedByRun: true },
        { pattern: 'skills/*/SKILL.md', base: 'plugin' },
        { pattern: 'SKILL.md', base: 'plugin' },
      ],
      fields: {
        ...commandFields,
        name: text('The command that starts the skill. The default is the name of its folder.', {
          schema: { type: ['string', 'number'], pattern: '^[^<>\\p{Cc}\\p{Cf}]+$' },
          expects: 'text without <, > or invisible characters',
          invalid: warning('refuses the name, and uses that of the folder'),
        }),
        description: text('What the skill does and when to use it. Claude picks the skill by this text.', {
          missing: warning('has only the first line of the body to pick the skill by'),
        }),
        paths,
      },
      nameMismatch: info('takes it, but the open spec and several other hosts need them equal'),
      reservedNames: {
        pattern: '^(?:anthropic-skills|synced)$',
        outcome: warning('keeps the name for itself'),
      },
      listingLimit: {
        characters: 30_000,
        onSmallModels: 8000,
        builtIn: 6400,
        perEntry: 5,
        outcome: warning('drops the descriptions of the least used skills'),
        settings: {
          files: ['.claude/settings.json', '.claude/settings.local.json'],
          fraction: { key: 'skillListingBudgetFraction', byDefault: 0.01 },
          descriptionCharacters: 'skillListingMaxDescChars',
          withoutBuiltIns: 'disableBundledSkills',
          overrides: 'skillOverrides',
        },
      },
    },
    command: {
      ...invocable,
      locations: [{ pattern: '.claude/commands/**/*.md' }, { pattern: 'commands/**/*.md', base: 'plugin' }],
      fields: commandFields,
      isListed: true,
      hidesNeighbours: /^skill\.md$/i,
      foreignKeys: { tools: 'allowed-tools' },
    },
    agent: {
      source: 'code.claude.com/docs/en/sub-agents (2.1.3xx)',
      locations: [
        { pattern: '.claude/agents/**/*.md', confirmedByRun: true },
        { pattern: 'agents/**/*.md', base: 'plugin' },
      ],
      parser: parser(agentSkipped),
      invalidValue: ignored,
      foreignKeys: { 'allowed-tools': 'tools', allowedTools: 'tools' },
      clashWinner: 'project',
      builtInNames: ['claude', 'Explore', 'Plan', 'general-purpose', 'statusline-setup', 'claude-code-guide'],
      fields: {
        name: text('Identifies the sub-agent. It need not match the file name.', {
          schema: { type: 'string', maxLength: 256, pattern: '^[^:-][^:]*$' },
          expects: 'at most 256 characters, with no colon and no leading hyphen',
          missing: agentSkipped,
          invalid: agentSkipped,
        }),
        description: text('When Claude should delegate to this sub-agent.', { missing: agentSkipped }),
        tools: textOrList('The only tools it may use. The default is all of them.', { refersTo: 'tools' }),
        disallowedTools: textOrList('Tools that it may not use.', { refersTo: 'tools' }),
        model,
        permissionMode: oneOf(
          'default manual acceptEdits auto dontAsk bypassPermissions plan',
          'How it asks for permission. Ignored in a plugin.',
          { ignoredInPlugin: true },
        ),
        maxTurns: integer('The most turns that it may take.'),
        autoCompactWindow: integer('The context size at which it compacts.', {
          schema: { type: 'integer', minimum: 100_000, maximum: 1_000_000 },
          expects: 'a whole number from 100000 to 1000000',
        }),
        skills: textOrList('Skills that are loaded whole when it starts.', { refersTo: 'skills' }),
        mcpServers: textList('MCP servers that it may use. Ignored in a plugin.', {
          schema: { type: 'array' },
          ignoredInPlugin: true,
        }),
        hooks: { ...hooks, ignoredInPlugin: true },
        background: looseFlag('true always runs it in the background.'),
        omitClaudeMd: looseFlag('true starts it without the CLAUDE.md files.'),
        memory: oneOf('user project local', 'Where it keeps memory between sessions.'),
        isolation: oneOf('worktree', 'worktree runs it in a git worktree of its own.'),
        effort,
        color: oneOf('red blue green yellow purple orange pink cyan', 'Its colour in the interface.', {
          invalid: info('shows no colour'),
        }),
        initialPrompt: text('Sent as the first turn when it is the main agent. Ignored in a plugin.', {
          ignoredInPlugin: true,
        }),
        experimental: map('Experimental settings.', {
          schema: { type: 'object', properties: { cacheTtl: { enum: ['5m', '1h'] } } },
          expects: 'a map whose cacheTtl is 5m or 1h',
        }),
      },
    },
    rule: {
      source: MEMORY_SOURCE,
      locations: [{ pattern: '.claude/rules/**/*.md', confirmedByRun: true }],
      parser: parser(warning('loses "paths" and loads the rule on every request')),
      activation: { unscoped: 'always', hasStrictGlobs: true },
      invalidValue: ignored,
      fields: { paths },
      foreignKeys: { globs: 'paths', applyTo: 'paths', scope: 'paths' },
      imports,
    },
    memory: {
      source: MEMORY_SOURCE,
      locations: [
        { pattern: '.claude/CLAUDE.md' },
        { pattern: '{CLAUDE,CLAUDE.local}.md' },
        { pattern: '.claude/AGENTS.md', hiddenBy: CLAUDE_FILES },
        { pattern: 'AGENTS.md', shared: true, confirmedByRun: true, hiddenBy: CLAUDE_FILES },
      ],
      rootFile: 'CLAUDE.md',
      imports,
    },
  },
};
