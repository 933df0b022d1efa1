import { conflictMarkers } from './body/conflict-markers';
import type { Check } from './check';
import { invalidConfig } from './discovery/invalid-config';
import { unreadable } from './discovery/unreadable';
import { encoding } from './frontmatter/encoding';
import { invalidValue } from './frontmatter/invalid-value';
import { invalidYaml } from './frontmatter/invalid-yaml';
import { malformedBlock } from './frontmatter/malformed-block';
import { missingField } from './frontmatter/missing-field';
import { nameFolderMismatch } from './frontmatter/name-folder-mismatch';
import { unknownKey } from './frontmatter/unknown-key';
import { deadPath } from './reference/dead-path';
import { orphan } from './reference/orphan';
import { codiBudget } from './size/codi-budget';
import { fileTooLarge } from './size/file-too-large';
import { longDescription } from './size/long-description';
import { longMemory } from './size/long-memory';
import { longSkill } from './size/long-skill';
import { overlap } from './trigger/overlap';

export const CHECKS: readonly Check[] = [
  encoding,
  invalidValue,
  invalidYaml,
  malformedBlock,
  missingField,
  nameFolderMismatch,
  unknownKey,
  invalidConfig,
  unreadable,
  overlap,
  deadPath,
  orphan,
  codiBudget,
  fileTooLarge,
  longDescription,
  longMemory,
  longSkill,
  conflictMarkers,
];
