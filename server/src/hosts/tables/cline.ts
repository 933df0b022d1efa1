import { error, flag, text, textList, warning } from '../fields';
import type { Field, Host } from '../types';

const SOURCE = 'github.com/cline/cline (2026-08): docs/customization and the user-instructions loaders';
const skipped = error('skips the skill');

function switches(noun: string): Record<string, Field> {
  const extras = { invalid: warning('cannot use the value') };
  return {
    disabled: flag(`true turns the ${noun} off in the SDK.`, extras),
    enabled: flag(`false turns the ${noun} off in the SDK.`, extras),
  };
}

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
      parser: { failure: skipped },
      invalidValue: skipped,
      fields: {
        name: text('Identifies the skill. It must equal the name of its folder.', { missing: skipped }),
        description: text('What the skill does and when to use it.', { missing: skipped }),
        ...switches('skill'),
      },
      nameMismatch: skipped,
      descriptionLimit: { characters: 1024, outcome: warning('documents no more') },
      clashWinner: 'user',
    },
    rule: {
      source: SOURCE,
      locations: [
        // The extension reads sub-folders too, but the SDK does not, so new rules go at the top.
        { pattern: '.clinerules/*.{md,txt}' },
        { pattern: '.clinerules/**/*.{md,txt}', except: /\.clinerules\/(?:workflows|hooks|skills)\// },
        { pattern: '.cline/rules/**/*.md' },
      ],
      activation: { unscoped: 'always', emptyListIsOff: true },
      parser: { failure: warning('loads the rule on every request') },
      invalidValue: warning('cannot use the value'),
      foreignKeys: { globs: 'paths', applyTo: 'paths' },
      fields: {
        paths: textList('Globs. The rule loads for matching files; an empty list turns it off.', {
          refersTo: 'globs',
        }),
        ...switches('rule'),
      },
    },
    command: {
      source: SOURCE,
      locations: [{ pattern: '{.clinerules,.cline}/workflows/*.md' }],
      parser: { failure: warning('does not load the workflow in its SDK') },
      invalidValue: warning('cannot use the value'),
      fields: {
        name: text('The name that starts the workflow in the SDK. The default is the file name.'),
        description: text('What the workflow does.'),
        ...switches('workflow'),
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
