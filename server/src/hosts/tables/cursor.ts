import { ASCII_NAME, flag, info, map, oneOf, text, textOrList, unconfirmed, warning } from '../fields';
import type { Host } from '../types';
import { wiring } from '../wiring/cursor';

// Cursor documents what is required, but not what happens without it.
const required = warning('requires it, and may skip the skill');

export const cursor: Host = {
  id: 'cursor',
  label: 'Cursor',
  userPaths: ['.cursor/skills', '.cursor/agents', '.cursor/commands'],
  wiring,
  formats: {
    skill: {
      source: 'cursor.com/docs/skills',
      locations: [
        { pattern: '.cursor/skills/**/SKILL.md' },
        { pattern: '{.agents,.claude,.codex}/skills/**/SKILL.md', shared: true },
      ],
      parser: { failure: unconfirmed(warning('may skip the skill')) },
      invalidValue: warning('does not allow that'),
      nameMismatch: warning('requires them to be equal'),
      fields: {
        name: text('Identifies the skill. It must equal the name of its folder.', {
          ...ASCII_NAME,
          missing: required,
        }),
        description: text('What the skill does and when to use it.', { missing: required }),
        paths: textOrList('Globs. The skill is offered only for matching files.', { refersTo: 'globs' }),
        globs: textOrList('The older name of paths.', { refersTo: 'globs', replacedBy: 'paths' }),
        'disable-model-invocation': flag('true keeps the agent from starting it; only /name does.'),
        metadata: map('Your own properties.'),
        icon: text('Its icon in the interface.'),
        color: oneOf('default green cyan blue purple magenta orange yellow red brand', 'Its colour.', {
          invalid: info('does not know that colour'),
        }),
      },
    },
    rule: {
      source:
        'cursor.com/docs/rules; parser from user tests: cosai-oasis/project-codeguard#121, sanity-io/agent-toolkit#15',
      locations: [{ pattern: '.cursor/rules/**/*.mdc' }],
      parser: {
        failure: unconfirmed(warning('may not read when the rule applies')),
        tolerates: ['colon', 'brackets', 'indicator', 'list-item'],
        literal: true,
        dressedGlobs: unconfirmed(
          warning('takes the rest of the line as it is written, so the rule matches no file'),
        ),
      },
      invalidValue: warning('cannot use the value'),
      activation: { unscoped: 'on-request', alwaysKey: 'alwaysApply' },
      foreignKeys: { paths: 'globs', applyTo: 'globs' },
      fields: {
        description: text(
          'Without globs or alwaysApply, the model decides by this whether to load the rule.',
        ),
        globs: textOrList('Bare, comma-separated globs. The rule loads for matching files.', {
          refersTo: 'globs',
        }),
        alwaysApply: flag('true loads the rule on every request, and the other keys are unused.'),
      },
    },
    agent: {
      source: 'cursor.com/docs/agent/subagents',
      locations: [
        { pattern: '.cursor/agents/*.md', onlyInSharedLayout: true },
        { pattern: '{.claude,.codex}/agents/*.md', shared: true },
      ],
      parser: { failure: unconfirmed(warning('may not read its fields')) },
      invalidValue: unconfirmed(warning('may not use the value')),
      clashWinner: 'project',
      fields: {
        name: text('Identifies the sub-agent. The default is the file name.'),
        description: text('When to delegate to this sub-agent.'),
        model: text('The model to run on. Default inherit.', { suggestions: ['inherit'] }),
        readonly: flag('true keeps it from writing. Default false.'),
        is_background: flag('true runs it in the background. Default false.'),
      },
    },
    command: {
      source: "Cursor's migrate-to-skills skill, and third-party guides",
      unconfirmed: true,
      locations: [{ pattern: '.cursor/commands/*.md' }],
    },
    memory: {
      source: 'cursor.com/docs/rules',
      locations: [{ pattern: '.cursorrules' }, { pattern: 'AGENTS.md', shared: true }],
    },
  },
};
