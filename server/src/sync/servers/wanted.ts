import { serversIn } from '../../documents/server-entries';
import { HOSTS } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { serverFilesOf, type ServerFile } from '../../hosts/wiring';
import { UserError } from '../../support/errors';
import { landingIn } from '../../workspace/all-files';
import { privacyOf } from '../../workspace/privacy';
import { serverRecordsOf } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import { isBlocked } from '../forms';
import { describeRemarks, type Remark } from '../remarks';
import { renderServer, type Entry } from '../render/server';
import { syncSettingsOf } from '../sources';
import { readServers, serverSourceIn } from './source';

export interface Wanted {
  source: string;
  /** By file, then by name. */
  files: Map<string, Map<string, Entry>>;
  notes: string[];
  /** Why the source cannot be used. Nothing is known of what is wanted then. */
  fault?: string;
}

/** Of the host's files, the one that sync has written to, or else one that the user has. */
function fileFor(workspace: Workspace, host: HostId): ServerFile | undefined {
  const files = serverFilesOf(host);
  return (
    files.find(({ path }) => serverRecordsOf(workspace).has(path) && workspace.tree.isFile(path)) ??
    files.find(({ path }) => workspace.tree.isFile(path)) ??
    files[0]
  );
}

function defines(workspace: Workspace, { path, servers }: ServerFile, name: string): boolean {
  try {
    return Object.hasOwn(serversIn(path, workspace.document(path)?.text, servers.key), name);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

export const isWritable = (workspace: Workspace, path: string): boolean =>
  landingIn(workspace, path) === path && !isBlocked(workspace, path);

function obstacleTo(
  workspace: Workspace,
  source: string,
  host: HostId,
  path: string,
  name: string,
): string | undefined {
  const privacy = privacyOf(workspace);
  if (privacy.isPrivate(source) && !privacy.isIgnored(path))
    return `gets no server from the private ${source}`;
  if (!isWritable(workspace, path))
    return `has a link or a folder in the way of ${path}, so the server is left out`;
  // The host merges its files, so a second entry would change the user's.
  const other = serverFilesOf(host).find((file) => file.path !== path && defines(workspace, file, name));
  return other && `has a server of that name in ${other.path}, so it is left out`;
}

/** The entries that each host's file should have. None until the user opts in. */
export function wantedServers(workspace: Workspace): Wanted {
  const { from = '', to = [], include = [] } = syncSettingsOf(workspace) ?? {};
  const source = serverSourceIn(from);
  const files: Wanted['files'] = new Map();
  if (!include.includes('servers')) return { source, files, notes: [] };
  let read: ReturnType<typeof readServers>;
  try {
    read = readServers(workspace, source);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { source, files, notes: [], fault: error.message };
  }
  const remarks: Remark[] = [];
  for (const host of to) {
    const owner = HOSTS[host].borrowsFrom ?? host;
    const path = fileFor(workspace, owner)?.path;
    if (path && workspace.tree.realPath(path) === workspace.tree.realPath(source)) continue;
    for (const server of read.servers) {
      const { name } = server;
      const { entry, losses } = renderServer(server, HOSTS[owner]);
      const obstacle = path && entry && obstacleTo(workspace, source, owner, path, name);
      remarks.push(...(obstacle ? [obstacle] : losses).map((text) => ({ host, name, text })));
      if (path && entry && !obstacle)
        files.set(path, (files.get(path) ?? new Map<string, Entry>()).set(name, entry));
    }
  }
  return { source, files, notes: [...read.notes, ...describeRemarks(remarks)] };
}
