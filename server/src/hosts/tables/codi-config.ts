import { ASCII_NAME } from '../fields';
import type { JsonSchema } from '../types';

// github.com/lehidalgo/codi 2.14.2

const names = { type: 'array', items: { type: 'string' } };
const flag = { type: 'boolean' };

/** The lists under a flag's `conditions`, of which it needs at least one. */
export const CONDITION_KEYS = ['lang', 'framework', 'agent', 'file_pattern'];

export const CODI_SCHEMAS: Record<'codi' | 'flags', JsonSchema> = {
  codi: {
    type: 'object',
    required: ['name', 'version'],
    properties: {
      name: { ...ASCII_NAME.schema, title: ASCII_NAME.expects },
      version: { const: '1', title: '"1", in quotes' },
      description: { type: 'string', maxLength: 512 },
      layers: { type: 'object', properties: { rules: flag, skills: flag, agents: flag, context: flag } },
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
        locked: flag,
        conditions: {
          type: 'object',
          properties: Object.fromEntries(CONDITION_KEYS.map((key) => [key, names])),
        },
      },
    },
  },
};
