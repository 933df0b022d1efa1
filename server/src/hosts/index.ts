import { claudeCode } from './tables/claude-code';
import { claudeUpload } from './tables/claude-upload';
import { cline } from './tables/cline';
import { codex } from './tables/codex';
import { codi } from './tables/codi';
import { copilot } from './tables/copilot';
import { cursor } from './tables/cursor';
import { gemini } from './tables/gemini';
import { opencode } from './tables/opencode';
import { spec } from './tables/spec';
import { windsurf } from './tables/windsurf';
import type { Field, Format, Host, HostId, Kind } from './types';

export const HOSTS: Record<HostId, Host> = {
  spec,
  'claude-code': claudeCode,
  'claude-upload': claudeUpload,
  codex,
  cursor,
  copilot,
  windsurf,
  cline,
  gemini,
  opencode,
  codi,
};

export interface HostFormat {
  host: Host;
  kind: Kind;
  format: Format;
}

export const FORMATS: readonly HostFormat[] = Object.values(HOSTS).flatMap((host) =>
  Object.entries(host.formats).map(([kind, format]) => ({ host, kind: kind as Kind, format })),
);

/** Files and folders below the home folder that some host reads in every project. */
export const USER_PATHS: readonly string[] = Object.values(HOSTS).flatMap((host) => host.userPaths ?? []);

export const KIND_NOUNS: Record<Kind, string> = {
  skill: 'skill',
  rule: 'rule',
  memory: 'memory file',
  command: 'command',
  prompt: 'prompt',
  agent: 'sub-agent',
  'skill-metadata': 'skill metadata file',
};

export function formatOf(host: HostId, kind: Kind): HostFormat | undefined {
  return FORMATS.find((entry) => entry.host.id === host && entry.kind === kind);
}

/** Safe for keys from a user's file, such as "constructor". */
export function fieldOf(format: Format, key: string): Field | undefined {
  return format.fields && Object.hasOwn(format.fields, key) ? format.fields[key] : undefined;
}

export function subjectOf(host: Host): string {
  return host.subject ?? host.label;
}
