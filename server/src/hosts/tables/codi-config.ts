import { ASCII_NAME } from '../fields';
import type { JsonSchema } from '../types';

// github.com/lehidalgo/codi 2.14.2

const names = { type: 'array', items: { type: 'string' } };

export const CODI_SCHEMAS: Record<'codi' | 'flags', JsonSchema> = {
  codi: {
    type: 'object',
    required: ['name', 'version'],
    properties: {
      name: { ...ASCII_NAME.schema, title: ASCII_NAME.expects },
      version: { const: '1', title: '"1", in quotes' },
      description: { type: 'string' },
      agents: {
        type: 'array',
        items: { enum: ['claude-code', 'cursor', 'codex', 'windsurf', 'cline', 'copilot'] },
      },
      presets: names,
    },
  },
  flags: {
    type: 'object',
    additionalProperties: {
      type: 'object',
      required: ['mode'],
      properties: {
        mode: {
          enum: ['enforced', 'enabled', 'disabled', 'inherited', 'delegated_to_agent_default', 'conditional'],
        },
        locked: { type: 'boolean' },
      },
    },
  },
};
