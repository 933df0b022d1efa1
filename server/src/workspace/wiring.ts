import {
  entriesOf,
  fromYaml,
  itemsIn,
  nodeAt,
  oneOrMany,
  type DataNode,
  type ParsedData,
} from '../documents/data-tree';
import type { Document } from '../documents/document';
import { parseJsonTree } from '../documents/json-tree';
import { parseTomlTree } from '../documents/toml-tree';
import { fieldOf } from '../hosts/index';
import type { HostId } from '../hosts/types';
import { HOSTS } from '../hosts/index';
import type { FileFormat, HookLosses, HookRules, ServerRules, Setting } from '../hosts/wiring/types';
import { isRecord } from '../support/collections';
import { isInHome } from '../support/paths';
import { folderOf, type Artifact } from './artifact';
import type { ConfigFile } from './config-files';
import type { Inventory } from './inventory';
import { declarationsOf, type Plugin } from './plugins';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

/** A file as one host reads it. */
export interface Reading {
  path: string;
  host: HostId;
  /** Absent for frontmatter. */
  format?: FileFormat;
}

/** A map of hooks or of servers, and the folders that its commands can reach. */
interface Site extends Reading {
  node: DataNode;
  setting: Setting;
  /** Where sessions start, if that is known. */
  project?: string;
  /** The root of its plugin, or the folder of a skill that is in none. */
  own?: string;
  skillFolder?: string;
}

export type HookSite = Site & { rules: HookRules; losses: HookLosses };
export type ServerSite = Site & { rules: ServerRules };

export interface Sites {
  hooks: HookSite[];
  servers: ServerSite[];
}

export const dataOf = tracked((workspace, { path, format }: ConfigFile): ParsedData => {
  const text = workspace.document(path)?.text;
  if (!text?.trim()) return {};
  return format.syntax === 'toml' ? parseTomlTree(text) : parseJsonTree(text, format.syntax);
});

/** The files that parse to a map, each with that map. */
export function soundFiles(workspace: Workspace): (ConfigFile & { root: DataNode })[] {
  return workspace.inventory.configFiles.flatMap((file) => {
    const { root } = dataOf(workspace, file);
    return root && isRecord(root.value) ? { ...file, root } : [];
  });
}

/** The user's own files serve every project, and a file that is checked alone may be one of them. */
const projectAt = ({ options }: Workspace, scope: string): string | undefined =>
  options.only || isInHome(scope) ? undefined : scope;

export const looksLikeServer = (node: DataNode): boolean =>
  ['command', 'url', 'httpUrl'].some((key) => nodeAt(node, key));

function serversIn(root: DataNode, { servers }: FileFormat): DataNode | undefined {
  const named = servers && nodeAt(root, servers.key);
  return named ?? (servers?.mayBeBare && entriesOf(root).some(looksLikeServer) ? root : undefined);
}

type Place = Omit<Site, 'node'> & { format: FileFormat };

function addSites(sites: Sites, place: Place, hooks?: DataNode, servers?: DataNode): void {
  const { hooks: hookRules, servers: serverRules } = HOSTS[place.host].wiring ?? {};
  const losses = place.format.hooks;
  if (hooks && hookRules && losses) sites.hooks.push({ ...place, node: hooks, rules: hookRules, losses });
  if (servers && serverRules && place.format.servers)
    sites.servers.push({ ...place, node: servers, rules: serverRules });
}

function addInlineSites(sites: Sites, plugin: Plugin): void {
  for (const { path, node } of declarationsOf(plugin)) {
    for (const { key, format } of plugin.rules.components) {
      if (!format) continue;
      const place: Place = { path, host: plugin.host, format, setting: 'plugin', own: plugin.root };
      for (const inline of oneOrMany(nodeAt(node, key)).filter(({ value }) => isRecord(value)))
        addSites(sites, place, inline, inline);
    }
  }
}

/** The hooks and servers in settings files and plugins. */
export const sitesInFiles = tracked((workspace, inventory: Inventory): Sites => {
  const sites: Sites = { hooks: [], servers: [] };
  for (const { path, host, format, scope, plugin, root } of soundFiles(workspace)) {
    const place: Place = plugin
      ? { path, host, format, setting: 'plugin', own: scope }
      : { path, host, format, setting: 'project', project: projectAt(workspace, scope) };
    addSites(sites, place, nodeAt(root, 'hooks'), serversIn(root, format));
  }
  for (const plugin of inventory.plugins) addInlineSites(sites, plugin);
  return sites;
});

/** The hooks in an artifact's frontmatter, if one of its targets runs them. */
export function hookSiteIn(
  workspace: Workspace,
  artifact: Artifact,
  document: Document,
): HookSite | undefined {
  const entry = document.frontmatter.get('hooks');
  const reader = entry && artifact.targets.find(({ host }) => host.wiring?.hooks?.inFrontmatter);
  const rules = reader && reader.host.wiring?.hooks;
  const field = reader && fieldOf(reader.format, 'hooks');
  if (!entry || !reader || !field || !rules?.inFrontmatter) return undefined;

  const placement = artifact.placements.find((one) => one.reader === reader);
  const skillFolder = artifact.kind === 'skill' ? folderOf(artifact) : undefined;
  const { path } = artifact;
  const site = {
    path,
    host: reader.host.id,
    node: fromYaml(entry),
    rules,
    losses: rules.inFrontmatter,
    skillFolder,
  };
  if (placement?.location.base === 'plugin')
    return field.ignoredInPlugin ? undefined : { ...site, setting: 'plugin', own: placement.scope };
  const project = placement && projectAt(workspace, placement.scope);
  return { ...site, setting: skillFolder === undefined ? 'project' : 'skill', own: skillFolder, project };
}

/** Every handler, also one that lacks its `hooks` list. */
export function handlersIn({ node }: HookSite): DataNode[] {
  return entriesOf(node)
    .flatMap(oneOrMany)
    .flatMap((group) => (nodeAt(group, 'hooks') ? itemsIn(nodeAt(group, 'hooks')) : group));
}
