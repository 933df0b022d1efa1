import { ASCII_NAME, error } from '../fields';
import type { Host } from '../types';
import { SPEC_FIELDS } from './spec';

const rejected = error('rejects the skill');

export const claudeUpload: Host = {
  id: 'claude-upload',
  label: 'Claude.ai upload',
  role: 'upload',
  formats: {
    skill: {
      source:
        'platform.claude.com/docs/en/build-with-claude/skills-guide (2026-08); anthropics/skills packager',
      locations: [],
      parser: { failure: rejected },
      fields: { ...SPEC_FIELDS, name: { ...SPEC_FIELDS.name, ...ASCII_NAME } },
      invalidValue: rejected,
      unknownKey: rejected,
      nameMismatch: rejected,
      reservedNames: { pattern: 'anthropic|claude', outcome: rejected },
      angleBrackets: rejected,
      descriptionLimit: { characters: 1024, outcome: rejected },
    },
  },
};
