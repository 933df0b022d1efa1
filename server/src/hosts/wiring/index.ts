import { unique } from '../../support/collections';
import { HOSTS } from '../index';
import type { HostId } from '../types';
import type { FileFormat, Wiring } from './types';

/** Where two hosts read one file, it is held to the rules of the first. Agents come before standards. */
export const WIRED_HOSTS: readonly { host: HostId; wiring: Wiring }[] = Object.values(HOSTS)
  .sort((a, b) => Number(a.role !== undefined) - Number(b.role !== undefined))
  .flatMap(({ id, wiring }) => (wiring ? { host: id, wiring } : []));

/** Globs of the files that an editor must send to the server as they are typed. */
export const WIRING_PATTERNS: readonly string[] = unique(
  WIRED_HOSTS.flatMap(({ wiring: { files, plugins } }) => [
    ...files,
    ...(plugins ? [plugins.manifest, plugins.marketplace.format] : []),
    ...(plugins?.components.flatMap(({ format }) => format ?? []) ?? []),
  ]).map(({ path }) => `**/${path}`),
);

export type ServerFile = FileFormat & Required<Pick<FileFormat, 'servers'>>;

/** The project's files from which the host starts MCP servers, the usual one first. */
export const serverFilesOf = (host: HostId): ServerFile[] =>
  (HOSTS[host].wiring?.files ?? []).filter((file): file is ServerFile => file.servers !== undefined);

/** By path, the files into which sync may write servers. */
export const SERVER_FILES: ReadonlyMap<string, ServerFile> = new Map(
  WIRED_HOSTS.filter(({ wiring }) => wiring.servers?.form)
    .flatMap(({ host }) => serverFilesOf(host))
    .map((file) => [file.path, file]),
);
