import { HOSTS } from '../hosts/index';
import type { JsonSchema } from '../hosts/types';

export const DEFAULT_LIMITS = {
  skillLines: 500,
  skillTokens: 5000,
  memoryLines: 200,
  nestedMemoryLines: 120,
  codiSourceCharacters: 6000,
  codiTotalCharacters: 12_000,
};

const LIMIT_DOCS: Record<keyof typeof DEFAULT_LIMITS | 'descriptionCharacters', string> = {
  descriptionCharacters: "Characters in a description. A host's own limit applies as well.",
  skillLines: 'Lines in a SKILL.md.',
  skillTokens: 'Estimated tokens in the body of a SKILL.md.',
  memoryLines: 'Lines in the CLAUDE.md at the root.',
  nestedMemoryLines: 'Lines in a CLAUDE.md in a sub-folder.',
  codiSourceCharacters: 'Characters in the body of one Codi source.',
  codiTotalCharacters: 'Characters in the bodies of all Codi sources together.',
};

const limits = Object.entries(LIMIT_DOCS).map(([name, description]) => {
  const fallback = (DEFAULT_LIMITS as Record<string, number>)[name];
  return [name, { type: 'integer', minimum: 1, description, default: fallback }] as const;
});

export const CONFIG_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  type: 'object',
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    version: { const: 1, title: '1', description: 'The version of this format.' },
    targets: {
      description: 'Hosts that every skill must work on, besides the one whose folder it is in.',
      type: 'array',
      items: { enum: Object.keys(HOSTS) },
    },
    limits: {
      description: 'Sizes past which a file is reported.',
      type: 'object',
      additionalProperties: false,
      properties: Object.fromEntries(limits),
    },
  },
} satisfies JsonSchema;
