import { error, flag, text, textList, warning } from '../fields';
import type { Host } from '../types';

const SOURCE = 'github.com/cline/cline (2026-08): docs/customization and the user-instructions loaders';
const skipped = error('skips the skill');

export const cline: Host = {
  id: 'cline',
  label: 'Cline',
  userPaths: ['.cline/skills'],
  formats: {
    skill: {
      source: SOURCE,
      locations: [
        { pattern: '{.clinerules,.cline}/skills/*/SKILL.md' },
        { pattern: '{.claude,.agents}/skills/*/SKILL.md', shared: true },
      ],
      parser: { failure: skipped, repairs: [] },
      invalidValue: skipped,
      fields: {
        name: text('Identifies the skill. It must equal the name of its folder.', { missing: skipped }),
        description: text('What the skill does and when to use it.', { missing: skipped }),
        disabled: flag('true turns the skill off in the SDK.', { invalid: warning('cannot use the value') }),
        enabled: flag('false turns the skill off in the SDK.', { invalid: warning('cannot use the value') }),
      },
      nameMismatch: skipped,
      descriptionLimit: { characters: 1024, outcome: warning('documents no more') },
      clashWinner: 'user',
    },
    rule: {
      source: SOURCE,
      locations: [{ pattern: '.clinerules/*.{md,txt}' }, { pattern: '.cline/rules/**/*.md' }],
      parser: { failure: warning('loads the rule on every request'), repairs: [] },
      invalidValue: warning('cannot use the value'),
      foreignKeys: { globs: 'paths', applyTo: 'paths' },
      fields: {
        paths: textList('Globs. The rule loads for matching files; an empty list turns it off.', {
          refersTo: 'globs',
        }),
      },
    },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.clinerules' },
        { pattern: '{AGENTS.md,.cursorrules,.windsurfrules}', shared: true },
      ],
    },
  },
};
