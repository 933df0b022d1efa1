import { error, map, text, textUpTo, warning } from '../fields';
import type { Host, JsonSchema } from '../types';

const SOURCE =
  'github.com/openai/codex: codex-rs/skills and ext/skills (2026); developers.openai.com/codex/skills';

const skipped = error('skips the skill');
const upTo = (maxLength: number): JsonSchema => ({ type: 'string', maxLength });

/** The agents/openai.yaml of a skill that only the user starts. */
export const MANUAL_ONLY_POLICY = 'policy:\n  allow_implicit_invocation: false\n';

export const codex: Host = {
  id: 'codex',
  label: 'Codex',
  pluginMarker: '.codex-plugin',
  userPaths: ['.agents/skills', '.codex/skills', '.codex/AGENTS.md', '.codex/AGENTS.override.md'],
  formats: {
    skill: {
      source: `${SOURCE}; openai/codex#13918 and #31592`,
      locations: [
        { pattern: '.agents/skills/**/SKILL.md' },
        { pattern: '.codex/skills/**/SKILL.md' },
        { pattern: 'skills/**/SKILL.md', base: 'plugin' },
      ],
      parser: { failure: skipped, repairs: ['colon', 'brackets'], byteOrderMark: skipped },
      invalidValue: skipped,
      fields: {
        name: textUpTo(64, 'Identifies the skill, as in $name. The default is the name of its folder.'),
        description: text('What the skill does and when to use it. Codex picks the skill by this text.', {
          missing: skipped,
        }),
        metadata: map('Only short-description is read.'),
      },
      descriptionLimit: { characters: 1024, outcome: warning('cuts off the rest in its listing') },
      listingLimit: {
        characters: 8000,
        outcome: warning('shortens descriptions, then leaves skills out, unless 2% of its context is more'),
      },
      linkedFile: warning('skips a SKILL.md that is a symbolic link'),
      clashWinner: 'both',
    },
    'skill-metadata': {
      source: SOURCE,
      locations: [{ pattern: 'agents/openai.yaml' }],
      parser: { failure: error('ignores this whole file'), repairs: [] },
      invalidValue: warning('drops the value, or this whole file if its type is wrong'),
      fields: {
        interface: map('How the skill is shown: display_name, short_description, icons and brand_color.', {
          schema: {
            type: 'object',
            properties: {
              display_name: upTo(64),
              short_description: upTo(1024),
              default_prompt: upTo(1024),
              icon_small: {
                type: 'string',
                pattern: '^(\\./|(\\.\\./)+)?assets/',
                title: 'a path under assets/',
              },
              icon_large: {
                type: 'string',
                pattern: '^(\\./|(\\.\\./)+)?assets/',
                title: 'a path under assets/',
              },
              brand_color: { type: 'string', pattern: '^#[0-9a-fA-F]{6}$', title: 'a quoted "#RRGGBB"' },
            },
          },
        }),
        policy: map('allow_implicit_invocation: false makes the skill manual-only.', {
          schema: {
            type: 'object',
            properties: { allow_implicit_invocation: { type: 'boolean' }, products: { type: 'array' } },
          },
        }),
        dependencies: map('tools lists what the skill needs, each with a type and a value.', {
          schema: {
            type: 'object',
            properties: {
              tools: {
                type: 'array',
                items: {
                  type: 'object',
                  required: ['type', 'value'],
                  properties: { type: upTo(64), transport: upTo(64), value: upTo(1024), url: upTo(1024) },
                },
              },
            },
          },
        }),
      },
    },
    memory: {
      source:
        'github.com/openai/codex: codex-rs/core/src/agents_md.rs; developers.openai.com/codex/guides/agents-md',
      locations: [
        { pattern: '.codex/{AGENTS,AGENTS.override}.md', base: 'user' },
        { pattern: '{AGENTS,AGENTS.override}.md' },
      ],
      chainLimit: { bytes: 32_768, outcome: warning('reads nothing past this point') },
    },
  },
};
