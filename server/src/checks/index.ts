import { accidentalInjection } from './body/accidental-injection';
import { accidentalSubstitution } from './body/accidental-substitution';
import { argumentMismatch } from './body/argument-mismatch';
import { conflictMarkers } from './body/conflict-markers';
import { placeholder } from './body/placeholder';
import type { Check } from './check';
import { invalidHook } from './config/invalid-hook';
import { invalidManifest } from './config/invalid-manifest';
import { invalidMarketplace } from './config/invalid-marketplace';
import { invalidServer } from './config/invalid-server';
import { invalidSetting } from './config/invalid-setting';
import { invalidSyntax } from './config/invalid-syntax';
import { missingScript } from './config/missing-script';
import { unloadedFile } from './config/unloaded-file';
import { unsetVariable } from './config/unset-variable';
import { brokenLink } from './discovery/broken-link';
import { hiddenFile } from './discovery/hidden-file';
import { invalidConfigAmong } from './discovery/invalid-config';
import { linkedFile } from './discovery/linked-file';
import { misnamedFile } from './discovery/misnamed-file';
import { nameClash } from './discovery/name-clash';
import { shadowedBuiltin } from './discovery/shadowed-builtin';
import { unreadable } from './discovery/unreadable';
import { wrongDepth } from './discovery/wrong-depth';
import { angleBrackets } from './frontmatter/angle-brackets';
import { conflictingFields } from './frontmatter/conflicting-fields';
import { cutValue } from './frontmatter/cut-value';
import { dashesInValue } from './frontmatter/dashes-in-value';
import { deprecatedKey } from './frontmatter/deprecated-key';
import { encoding } from './frontmatter/encoding';
import { invalidValue } from './frontmatter/invalid-value';
import { invalidYaml } from './frontmatter/invalid-yaml';
import { malformedBlock } from './frontmatter/malformed-block';
import { missingField } from './frontmatter/missing-field';
import { nameFolderMismatch } from './frontmatter/name-folder-mismatch';
import { quotedGlobs } from './frontmatter/quoted-globs';
import { reservedName } from './frontmatter/reserved-name';
import { unknownKey } from './frontmatter/unknown-key';
import { unknownTool } from './frontmatter/unknown-tool';
import { deadAnchor } from './reference/dead-anchor';
import { deadCommand } from './reference/dead-command';
import { deadImport } from './reference/dead-import';
import { deadPath } from './reference/dead-path';
import { deepReference } from './reference/deep-reference';
import { manualPreload } from './reference/manual-preload';
import { orphan } from './reference/orphan';
import { outsidePlugin } from './reference/outside-plugin';
import { stalePath } from './reference/stale-path';
import { unknownName } from './reference/unknown-name';
import { unmatchedGlob } from './reference/unmatched-glob';
import { wrongCase } from './reference/wrong-case';
import { broadGrant } from './security/broad-grant';
import { destructiveCommand } from './security/destructive-command';
import { exfiltration } from './security/exfiltration';
import { hiddenText } from './security/hidden-text';
import { homePath } from './security/home-path';
import { pipeToShell } from './security/pipe-to-shell';
import { secret } from './security/secret';
import { agentsChain } from './size/agents-chain';
import { codiBudget } from './size/codi-budget';
import { fileTooLarge } from './size/file-too-large';
import { listingBudget } from './size/listing-budget';
import { longBody } from './size/long-body';
import { longDescription } from './size/long-description';
import { longMemory } from './size/long-memory';
import { longSkill } from './size/long-skill';
import { diarySection } from './style/diary-section';
import { missingVersion } from './style/missing-version';
import { namePrefix } from './style/name-prefix';
import { readme } from './style/readme';
import { sectionOrder } from './style/section-order';
import { volatileTable } from './style/volatile-table';
import { wordCount } from './style/word-count';
import { catalogMissing, catalogStale, catalogUnregistered } from './sync/catalog';
import { codiConfig } from './sync/codi-config';
import { codiSource } from './sync/codi-source';
import { drifted, invalidState, missing, stale } from './sync/outputs';
import { broadDescription } from './trigger/broad-description';
import { failingTest } from './trigger/failing-test';
import { invalidTests } from './trigger/invalid-tests';
import { invalidVerdicts } from './trigger/invalid-verdicts';
import { missingWhen } from './trigger/missing-when';
import { overlap } from './trigger/overlap';
import { vagueDescription } from './trigger/vague-description';

const OF_FILES: readonly Check[] = [
  angleBrackets,
  conflictingFields,
  cutValue,
  dashesInValue,
  deprecatedKey,
  encoding,
  invalidValue,
  invalidYaml,
  malformedBlock,
  missingField,
  nameFolderMismatch,
  quotedGlobs,
  reservedName,
  unknownKey,
  unknownTool,
  brokenLink,
  hiddenFile,
  linkedFile,
  misnamedFile,
  nameClash,
  shadowedBuiltin,
  unreadable,
  wrongDepth,
  overlap,
  vagueDescription,
  missingWhen,
  failingTest,
  invalidTests,
  invalidVerdicts,
  broadDescription,
  deadAnchor,
  deadCommand,
  deadImport,
  deadPath,
  deepReference,
  manualPreload,
  orphan,
  outsidePlugin,
  stalePath,
  unknownName,
  unmatchedGlob,
  wrongCase,
  agentsChain,
  codiBudget,
  fileTooLarge,
  listingBudget,
  longBody,
  longDescription,
  longMemory,
  longSkill,
  invalidHook,
  invalidManifest,
  invalidMarketplace,
  invalidServer,
  invalidSetting,
  invalidSyntax,
  missingScript,
  unloadedFile,
  unsetVariable,
  accidentalInjection,
  accidentalSubstitution,
  argumentMismatch,
  conflictMarkers,
  placeholder,
  broadGrant,
  destructiveCommand,
  exfiltration,
  hiddenText,
  homePath,
  pipeToShell,
  secret,
  sectionOrder,
  readme,
  namePrefix,
  missingVersion,
  wordCount,
  volatileTable,
  diarySection,
  drifted,
  stale,
  missing,
  invalidState,
  codiConfig,
  codiSource,
  catalogUnregistered,
  catalogMissing,
  catalogStale,
];

export const CHECKS: readonly Check[] = [...OF_FILES, invalidConfigAmong(OF_FILES)];
