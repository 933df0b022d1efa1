import { AGENTS } from '../hosts';
import type { HostId } from '../hosts/types';
import { child, contains, join, parent, relative } from '../support/paths';
import type { Artifact } from '../workspace/artifact';
import { defaultNameOf } from '../workspace/identity';
import { CAPTURE_RULE, outputRecordOf } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';

export const SYNC_HOSTS: readonly HostId[] = AGENTS.map(({ id }) => id);

export interface SyncSettings {
  from: string;
  to: HostId[];
  /** Which of commands and servers the user has opted in to. */
  include: string[];
}

export function syncSettingsOf({ config: { sync } }: Workspace): SyncSettings | undefined {
  return sync.from !== undefined && sync.to?.length
    ? {
        from: join(sync.from.replaceAll('\\', '/')),
        to: SYNC_HOSTS.filter((host) => sync.to?.includes(host)),
        include: sync.include ?? [],
      }
    : undefined;
}

/** The skills, rules and sub-agents of a source folder, which may also be a folder of skills alone. */
export function sourcesIn(workspace: Workspace, from: string): Artifact[] {
  const below = workspace.inventory.artifacts.filter(
    (artifact) =>
      ['skill', 'rule', 'agent'].includes(artifact.kind) &&
      artifact.path !== CAPTURE_RULE &&
      contains(from, artifact.path) &&
      !relative(from, artifact.path).startsWith('.') &&
      !outputRecordOf(workspace, artifact.path),
  );
  const inFolders = below.filter(({ path }) =>
    /^(?:skills?|rules|instructions|agents)\//.test(relative(from, path)),
  );
  return inFolders.length ? inFolders : below;
}

/** With the folders below `rules`, as in `python/testing`. */
export function outputNameOf(workspace: Workspace, source: Artifact): string {
  const name = defaultNameOf(workspace, source);
  return source.kind === 'rule'
    ? child(/(?:^|\/)(?:rules|instructions)\/(.+)$/.exec(parent(source.path))?.[1] ?? '', name)
    : name;
}
