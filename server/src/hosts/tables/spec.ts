import { error, info, text, textMap, textOrList, textUpTo } from '../fields';
import type { Field, Host, Parser } from '../types';
import { wiring } from '../wiring/spec';

const forbidden = error('rejects the skill');
const unchecked = info('does not allow that, though its validator lets it pass');

export const SPEC_FIELDS = {
  name: text('Identifies the skill. It must equal the name of its folder.', {
    // The reference validator lets letters and digits of any script pass.
    schema: {
      type: 'string',
      maxLength: 64,
      pattern: '^[\\p{Ll}\\p{Lo}\\p{Lm}\\p{N}]+(-[\\p{Ll}\\p{Lo}\\p{Lm}\\p{N}]+)*$',
    },
    expects: 'at most 64 lower-case letters and digits, with single hyphens between words',
    missing: forbidden,
  }),
  description: text('What the skill does and when to use it. The agent picks the skill by this alone.', {
    missing: forbidden,
  }),
  license: text('The name of a licence, or of a bundled licence file.', { invalid: unchecked }),
  compatibility: textUpTo(500, 'What the skill needs from its environment.'),
  metadata: textMap('Any further properties, as text values.', { invalid: unchecked }),
  'allowed-tools': textOrList('Tools that the skill may use without asking. Experimental.', {
    invalid: unchecked,
    refersTo: 'tools',
  }),
} satisfies Record<string, Field>;

const parser: Parser = {
  failure: forbidden,
  byteOrderMark: forbidden,
  dashesInValue: forbidden,
};

export const spec: Host = {
  id: 'spec',
  label: 'Open spec',
  role: 'standard',
  subject: 'The Agent Skills spec',
  wiring,
  formats: {
    skill: {
      source: 'github.com/agentskills/agentskills: docs/specification.mdx and skills-ref (2026-08)',
      locations: [],
      parser,
      fields: SPEC_FIELDS,
      invalidValue: forbidden,
      unknownKey: forbidden,
      nameMismatch: forbidden,
      descriptionLimit: { characters: 1024, outcome: forbidden },
    },
  },
};
