import { unique } from '../../support/collections';
import type { HostId } from '../types';
import { claudeCode } from './claude-code';
import { codex } from './codex';
import { copilot } from './copilot';
import { cursor } from './cursor';
import { gemini } from './gemini';
import { opencode } from './opencode';
import { spec } from './spec';
import type { Wiring } from './types';

/** Where two hosts read one file, it is held to the rules of the first. */
export const WIRING: Partial<Record<HostId, Wiring>> = {
  'claude-code': claudeCode,
  codex,
  cursor,
  copilot,
  gemini,
  opencode,
  spec,
};

export const WIRED_HOSTS: readonly { host: HostId; wiring: Wiring }[] = Object.entries(WIRING).map(
  ([host, wiring]) => ({ host: host as HostId, wiring }),
);

/** Globs of the files that an editor must send to the server as they are typed. */
export const WIRING_PATTERNS: readonly string[] = unique(
  WIRED_HOSTS.flatMap(({ wiring: { files, plugins } }) => [
    ...files,
    ...(plugins ? [plugins.manifest, plugins.marketplace.format] : []),
    ...(plugins?.components.flatMap(({ format }) => format ?? []) ?? []),
  ]).map(({ path }) => `**/${path}`),
);
