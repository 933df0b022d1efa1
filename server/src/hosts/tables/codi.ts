import { ASCII_NAME, error, flag, integer, map, oneOf, text, textList, textMap, textOrList } from '../fields';
import type { Field, Format, Host } from '../types';

const refused = error('refuses to generate any files');

const commonFields: Record<string, Field> = {
  name: text('Identifies it. It need not match the file name.', { ...ASCII_NAME, missing: refused }),
  description: text('What it is for.', { missing: refused }),
  version: integer("Raised by Codi's pre-commit hook when the content changes. Default 1."),
  managed_by: oneOf('codi user', "Codi's pre-commit hook rejects edits unless this is user."),
};

const common = {
  source: 'github.com/lehidalgo/codi 2.14.2',
  parser: { failure: refused },
  invalidValue: refused,
  descriptionLimit: { characters: 512, outcome: refused },
  clashWinner: 'either',
} satisfies Partial<Format>;

const effort = oneOf('low medium high max', 'How hard the model thinks. Claude Code only.');

const CATEGORIES = `Brand Identity, Code Quality, Content Creation, Content Refinement, Creative and Design,
  Developer Tools, Developer Workflow, Document Generation, File Format Tools, Planning, Productivity,
  Testing, Workflow, Codi Platform`.split(/,\s+/);

/** Fields of a skill that Codi refuses unless the skill is generated for this one host alone. */
export const ONE_HOST_FIELDS = {
  host: 'claude-code',
  keys: ['effort', 'context', 'paths', 'shell'],
} as const;

export const codi: Host = {
  id: 'codi',
  label: 'Codi',
  role: 'generator',
  formats: {
    skill: {
      ...common,
      locations: [{ pattern: '.codi/skills/**/SKILL.md' }],
      descriptionLimit: { characters: 1024, outcome: refused },
      foreignKeys: {
        'disable-model-invocation': 'disableModelInvocation',
        'argument-hint': 'argumentHint',
        'allowed-tools': 'allowedTools',
      },
      fields: {
        ...commonFields,
        type: oneOf('skill', 'The kind of artifact.'),
        compatibility: textList('The agents to generate it for.', {
          schema: {
            type: 'array',
            items: { enum: ['claude-code', 'cursor', 'codex', 'windsurf', 'cline', 'copilot'] },
          },
        }),
        tools: textList('Tools that the skill uses.', { refersTo: 'tools' }),
        allowedTools: textList('Becomes allowed-tools in generated copies.', { refersTo: 'tools' }),
        model: text('The model to run on.'),
        argumentHint: text('Becomes argument-hint in generated copies.'),
        license: text('The licence.'),
        agent: text('The Codi agent to run in. It must exist.', { refersTo: 'agent' }),
        disableModelInvocation: flag('Becomes disable-model-invocation in generated copies.'),
        'user-invocable': flag('false hides the skill from the / menu.'),
        category: text("One of Codi's category labels, such as Testing.", {
          schema: { enum: CATEGORIES },
          expects: `one of ${CATEGORIES.join(', ')}`,
        }),
        metadata: textMap('Any further properties, as text values.'),
        effort,
        context: oneOf('fork', 'fork runs it in a sub-agent. Claude Code only.'),
        paths: textOrList('Globs that limit when it loads. Claude Code only.', { refersTo: 'globs' }),
        shell: oneOf('bash powershell', 'The shell for injections. Claude Code only.'),
        hooks: map('Hooks that apply while the skill is active.', {
          schema: {
            type: 'object',
            additionalProperties: {
              type: ['string', 'array'],
              items: {
                type: 'string',
                title: "text, as Codi does not take Claude Code's {matcher, hooks} form",
              },
              title: 'text or a list of texts',
            },
          },
          expects: 'a map whose values are text or lists of texts',
        }),
      },
    },
    rule: {
      ...common,
      locations: [{ pattern: '.codi/rules/**/*.md' }],
      foreignKeys: { paths: 'scope', globs: 'scope' },
      fields: {
        ...commonFields,
        type: oneOf('rule', 'The kind of artifact.'),
        language: text('The programming language that the rule is about.'),
        priority: oneOf('high medium low', 'Its rank among the rules. Default medium.'),
        scope: textList('Globs. Becomes paths, globs or applyTo in generated copies.', { refersTo: 'globs' }),
        alwaysApply: flag('Whether the rule is always loaded. Default true.'),
      },
    },
    agent: {
      ...common,
      locations: [{ pattern: '.codi/agents/**/*.md' }],
      fields: {
        ...commonFields,
        name: text('Identifies the agent.', {
          schema: { type: 'string', maxLength: 64, pattern: '^[a-z][a-z0-9-]*$' },
          expects: 'a letter, then at most 63 lower-case letters, digits and hyphens',
          missing: refused,
        }),
        description: text('When to delegate to this agent.'),
        tools: textList('The only tools it may use.', { refersTo: 'tools' }),
        disallowedTools: textList('Tools that it may not use.', { refersTo: 'tools' }),
        mcpServers: textList('MCP servers that it may use.'),
        skills: textList('Skills that are loaded when it starts.', { refersTo: 'skills' }),
        model: text('The model to run on.'),
        isolation: text('worktree runs it in a git worktree of its own.'),
        color: text('Its colour in the interface.'),
        maxTurns: integer('The most turns that it may take.'),
        effort,
        background: flag('true runs it in the background.'),
        permissionMode: oneOf('unrestricted readonly limited', 'What it may do without asking.'),
        memory: oneOf('user project none', 'Where it keeps memory between sessions.'),
      },
    },
  },
};
