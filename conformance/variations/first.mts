import { AGENT_SLIPS } from './slips/agents.mts';
import { FILE_SLIPS } from './slips/files.mts';
import { HOST_FILE_SLIPS, TOML_SLIPS } from './slips/hostFiles.mts';
import { MEMORY_SLIPS } from './slips/memory.mts';
import { RULE_SLIPS } from './slips/rules.mts';
import { YAML_SLIPS } from './slips/yaml.mts';

/** The systematic catalogue. */
export const FIRST = [
  FILE_SLIPS,
  YAML_SLIPS,
  MEMORY_SLIPS,
  RULE_SLIPS,
  AGENT_SLIPS,
  HOST_FILE_SLIPS,
  TOML_SLIPS,
].flat();
