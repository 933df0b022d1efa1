import { CODI, DEFAULT_HOST, formatOf, HOSTS, KIND_NOUNS } from '../hosts';
import type { HostId, Kind } from '../hosts/types';
import { groupBy, maxBy } from '../support/collections';
import { UserError } from '../support/errors';
import { baseName, child, contains, isInHome, join, parent } from '../support/paths';
import { quote } from '../support/wording';
import { hostOf, SKILL_FILE } from './artifact';
import type { Workspace } from './workspace';

/** Where a host reads a project's own artifact, by the first location in its table. */
export function hostPath(host: HostId, kind: Kind, name: string): string | undefined {
  const pattern = formatOf(host, kind)?.format.locations.find(
    ({ base, shared }) => !base && !shared,
  )?.pattern;
  return pattern
    ?.replace(/\{([^,}]*)[^}]*\}/g, '$1')
    .replace(kind === 'skill' ? /\*+(?:\/\*)?/ : /(?:\*\*\/)?\*/, () => name);
}

/** The host that most of the project's own files are for. */
export function mainHostOf({ inventory, tree }: Workspace): HostId {
  if (tree.isFile('.codi/codi.yaml')) return CODI;
  const sources = inventory.artifacts.filter((artifact) => !isInHome(artifact.path));
  return maxBy(groupBy(sources, hostOf), ([, own]) => own.length)?.[0] ?? DEFAULT_HOST.id;
}

/** Where a new artifact goes. Without a host, that is the sync source if there is one. */
export function placeFor(
  workspace: Workspace,
  kind: 'skill' | 'rule' | 'agent',
  name: string,
  host?: HostId,
): string {
  const inFolder = (folder: string): string =>
    child(folder, kind === 'skill' ? `skills/${name}/${SKILL_FILE}` : `${kind}s/${name}.md`);
  const source = workspace.config.sync.from;
  if (source !== undefined && host === undefined) {
    const from = baseName(join(source)) === 'skills' ? parent(join(source)) : join(source);
    const own = Object.values(HOSTS)
      .map(({ id }) => hostPath(id, kind, name))
      .find((path) => from !== '' && path && contains(from, path));
    return own ?? inFolder(from);
  }
  const chosen = host ?? mainHostOf(workspace);
  const isLoose = HOSTS[chosen].role === 'standard' || HOSTS[chosen].role === 'upload';
  const isPlugin =
    host === undefined && workspace.inventory.plugins.some(({ root }) => root === '') && kind !== 'rule';
  const path =
    isPlugin || (isLoose && kind === 'skill')
      ? inFolder('')
      : (hostPath(chosen, kind, name) ?? (host ? undefined : hostPath(DEFAULT_HOST.id, kind, name)));
  if (!path) throw new UserError(`${HOSTS[chosen].label} has no ${KIND_NOUNS[kind]} files.`);
  return path;
}

export function hostIdIn(given: string): HostId {
  if (!Object.hasOwn(HOSTS, given))
    throw new UserError(`${quote(given)} is not a host. The hosts are ${Object.keys(HOSTS).join(', ')}.`);
  return given as HostId;
}
