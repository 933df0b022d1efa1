import type { JsonSchema } from '../hosts/types';

export const TESTS_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  description: 'Requests that should, and should not, start this skill.',
  type: 'array',
  items: {
    type: 'object',
    required: ['query', 'should_trigger'],
    properties: {
      query: { type: 'string', pattern: '\\S', description: 'A request, as a user would type it.' },
      should_trigger: { type: 'boolean', description: 'Whether this skill is the one for it.' },
    },
  },
} satisfies JsonSchema;
