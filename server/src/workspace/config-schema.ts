import { HOSTS } from '../hosts/index';
import type { JsonSchema } from '../hosts/types';

/** What sync writes only once the user has opted in. */
export const SYNC_EXTRAS = ['commands', 'servers'];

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

const settings = (description: string, properties: object): JsonSchema => ({
  description,
  type: 'object',
  additionalProperties: false,
  properties,
});
const texts = (description: string): JsonSchema => ({
  description,
  type: 'array',
  items: { type: 'string' },
});
const toggle = (description: string): JsonSchema => ({ description, type: 'boolean' });
const wordRange = settings('A number of words.', { min: { type: 'integer' }, max: { type: 'integer' } });
const severity = {
  description: 'The severity of a code, such as reference/orphan, or of a family, such as size.',
  type: 'object',
  additionalProperties: { enum: ['off', 'info', 'warning', 'error'] },
};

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
    limits: settings('Sizes past which a file is reported.', Object.fromEntries(limits)),
    ignore: texts('Paths to leave out, written as in a .gitignore.'),
    severity,
    overrides: {
      description: 'Severities for some paths. A later entry wins.',
      type: 'array',
      items: settings('Severities for some paths.', {
        files: texts('Written as in a .gitignore.'),
        severity,
      }),
    },
    acceptedOverlaps: {
      description: 'Pairs of skills, by name, that may claim the same requests.',
      type: 'array',
      items: texts('Two names.'),
    },
    sync: settings('One source, written out for several agents.', {
      from: { description: 'The folder that holds skills/, rules/ and agents/.', type: 'string' },
      to: { description: 'The hosts to write for.', type: 'array', items: { enum: Object.keys(HOSTS) } },
      include: {
        description: "What to write as well: the source's commands/, and the servers in its mcp.json.",
        type: 'array',
        items: { enum: SYNC_EXTRAS },
      },
    }),
    sources: texts('Git URLs and folders in which "search" looks for skills.'),
    style: settings('House conventions. Each is off unless it is set.', {
      sectionOrder: texts("The order of a skill's headings."),
      readme: { description: 'Whether a skill has a README.md.', enum: ['required', 'banned'] },
      namePrefixes: texts("A skill's name starts with one of these."),
      requireVersion: toggle('Every skill has a version.'),
      words: settings('How many words a skill has.', { description: wordRange, body: wordRange }),
      banVolatileTables: toggle('No tables of prices, versions or dates.'),
      banDiarySections: toggle('No sections such as "Lessons learned".'),
    }),
  },
} satisfies JsonSchema;
