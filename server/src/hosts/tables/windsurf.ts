import { oneOf, text, textOrList, unconfirmed, warning } from '../fields';
import type { Host, Limit, Parser } from '../types';

const SOURCE = 'docs.windsurf.com/windsurf/cascade/memories';
const QUOTED_SOURCE = 'third-party quotes of docs.devin.ai/desktop/cascade';

const parser: Parser = {
  failure: unconfirmed(warning('may not read its fields')),
  // Windsurf's own editor writes bare globs.
  tolerates: ['indicator'],
  literal: true,
};
const bodyLimit: Limit = { characters: 12_000, outcome: unconfirmed(warning('may cut off the rest')) };
const missed = warning('may skip the skill');

export const windsurf: Host = {
  id: 'windsurf',
  label: 'Windsurf',
  userPaths: ['.codeium/windsurf/skills', '.codeium/windsurf/memories/global_rules.md'],
  formats: {
    skill: {
      source: QUOTED_SOURCE,
      unconfirmed: true,
      locations: [
        { pattern: '{.windsurf,.devin}/skills/*/SKILL.md' },
        { pattern: '.codeium/windsurf/skills/*/SKILL.md', base: 'user' },
        { pattern: '.agents/skills/*/SKILL.md', shared: true },
      ],
      parser: { failure: missed },
      invalidValue: missed,
      fields: {
        name: text('Identifies the skill.', { missing: missed }),
        description: text('What the skill does and when to use it.', { missing: missed }),
      },
    },
    rule: {
      source: SOURCE,
      locations: [{ pattern: '{.windsurf,.devin}/rules/*.md' }],
      parser,
      invalidValue: warning('cannot use the value'),
      activation: {
        unscoped: 'always',
        mode: {
          key: 'trigger',
          always: 'always_on',
          needs: { glob: 'globs', model_decision: 'description' },
        },
      },
      foreignKeys: { paths: 'globs', applyTo: 'globs' },
      bodyLimit,
      fields: {
        trigger: oneOf('always_on glob model_decision manual', 'When the rule loads.'),
        description: text('With trigger: model_decision, the model decides by this whether to load it.'),
        globs: textOrList('With trigger: glob, the rule loads for matching files.', {
          refersTo: 'globs',
          needs: { key: 'trigger', value: 'glob' },
        }),
      },
    },
    command: {
      source: QUOTED_SOURCE,
      unconfirmed: true,
      locations: [{ pattern: '.windsurf/workflows/*.md' }],
      bodyLimit,
    },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.windsurfrules' },
        { pattern: '.codeium/windsurf/memories/global_rules.md', base: 'user' },
        { pattern: 'AGENTS.md', shared: true },
      ],
    },
  },
};
