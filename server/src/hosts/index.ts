import { claudeCode } from './tables/claude-code';
import { claudeUpload } from './tables/claude-upload';
import { cline } from './tables/cline';
import { codex } from './tables/codex';
import { codi } from './tables/codi';
import { copilot } from './tables/copilot';
import { copilotCli } from './tables/copilot-cli';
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
  'copilot-cli': copilotCli,
  windsurf,
  cline,
  gemini,
  opencode,
  codi,
};

export const AGENTS: readonly Host[] = Object.values(HOSTS).filter(({ role }) => !role);

/** For a project that shows no host. A sync source is written in its form too. */
export const DEFAULT_HOST: Host = claudeCode;

/** For the few places outside its adapter that read Codi's own files. */
export const CODI = codi.id;

export interface HostFormat {
  host: Host;
  kind: Kind;
  format: Format;
}

export const FORMATS: readonly HostFormat[] = Object.values(HOSTS).flatMap((host) =>
  Object.entries(host.formats).map(([kind, format]) => ({ host, kind: kind as Kind, format })),
);

/** Files and folders below the home folder that some host reads in every project. */
export const USER_PATHS: readonly string[] = [...new Set(AGENTS.flatMap((host) => host.userPaths ?? []))];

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

/** What a skill in no agent's folder is held to. */
export const OPEN_SPEC = formatOf(spec.id, 'skill') as HostFormat;

/** Every host that reads a skill as it is written. */
export const SKILL_READERS: readonly HostFormat[] = FORMATS.filter(
  ({ kind, host }) => kind === 'skill' && host.role !== 'generator',
);

export const POLICIES = FORMATS.flatMap(({ format }) => format.policy ?? []);

/** Safe for keys from a user's file, such as "constructor". */
export function fieldOf(format: Format, key: string): Field | undefined {
  return format.fields && Object.hasOwn(format.fields, key) ? format.fields[key] : undefined;
}

export function subjectOf(host: Host): string {
  return host.subject ?? host.label;
}
