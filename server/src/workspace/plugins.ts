import { itemsIn, nodeAt, textAt, type DataNode } from '../documents/data-tree';
import { parseJsonTree } from '../documents/json-tree';
import type { HostId } from '../hosts/types';
import { WIRED_HOSTS } from '../hosts/wiring/index';
import type { MarketplaceRules, PluginRules } from '../hosts/wiring/types';
import { getOrCreate } from '../support/collections';
import { baseName, child, contains, isOutside, join, parent } from '../support/paths';
import type { WalkOptions } from './walk';

/** A manifest, or a marketplace's entry. */
export interface Declaration {
  path: string;
  /** Absent where the file does not parse. */
  node?: DataNode;
}

export interface Marketplace extends Declaration {
  host: HostId;
  rules: PluginRules;
  root: string;
}

export interface Plugin {
  host: HostId;
  rules: PluginRules;
  root: string;
  manifest?: Declaration;
  entries: (Declaration & { marketplace: Marketplace })[];
}

export const isAddress = (text: string): boolean => /^(?:[a-z][\w+]+:|git@)/i.test(text);

/** The text of an entry's source, if that is meant as a path. */
export function localSourceOf(entry: DataNode, { localSource }: MarketplaceRules): DataNode | undefined {
  const source = nodeAt(entry, 'source');
  const path = localSource && textAt(source, 'source') === localSource ? nodeAt(source, 'path') : source;
  return typeof path?.value === 'string' ? path : undefined;
}

export const startsAtRoot = (written: string): boolean => written === '.' || written.startsWith('./');

/** The folder from which a marketplace's sources without `./` start, if it names one. */
export function baseOf({ node, rules }: Marketplace): string | undefined {
  return rules.marketplace.baseAt && textAt(node, ...rules.marketplace.baseAt);
}

/** The folder that an entry means, whether or not it is there or spelt as the host wants. */
export function folderOfEntry(marketplace: Marketplace, entry: DataNode): string | undefined {
  const written = textAt(localSourceOf(entry, marketplace.rules.marketplace));
  if (!written || isAddress(written)) return undefined;
  if (written.startsWith('/')) return written;
  return join(marketplace.root, (!startsAtRoot(written) && baseOf(marketplace)) || '', written);
}

/** The folders below which `path` is a file. */
function rootsOf(path: string, folders: readonly string[], { tree }: WalkOptions): string[] {
  const [top = ''] = path.split('/');
  return folders
    .filter((folder) => baseName(folder) === top && !isOutside(folder))
    .map(parent)
    .filter((root) => tree.isFile(child(root, path)));
}

/** Every plugin that has a manifest, or that a marketplace lists. */
export function findPlugins(
  folders: readonly string[],
  options: WalkOptions,
): { plugins: Plugin[]; marketplaces: Marketplace[] } {
  const { tree, readText } = options;
  const read = (path: string): Declaration => ({ path, node: parseJsonTree(readText(path) ?? '').root });
  const plugins = new Map<string, Plugin>();
  const marketplaces: Marketplace[] = [];

  for (const { host, wiring } of WIRED_HOSTS) {
    const rules = wiring.plugins;
    if (!rules) continue;
    const pluginAt = (root: string): Plugin =>
      getOrCreate(plugins, `${host} ${root}`, () => {
        const manifest = [rules.manifest.path, rules.fallbackManifest ?? []]
          .flat()
          .map((path) => child(root, path))
          .find((path) => tree.isFile(path));
        return { host, rules, root, manifest: manifest ? read(manifest) : undefined, entries: [] };
      });
    rootsOf(rules.manifest.path, folders, options).forEach(pluginAt);

    for (const root of rootsOf(rules.marketplace.format.path, folders, options)) {
      const marketplace = { ...read(child(root, rules.marketplace.format.path)), host, rules, root };
      marketplaces.push(marketplace);
      for (const node of itemsIn(nodeAt(marketplace.node, 'plugins'))) {
        const folder = folderOfEntry(marketplace, node);
        if (folder !== undefined && contains('', folder) && tree.isFolder(folder))
          pluginAt(folder).entries.push({ path: marketplace.path, node, marketplace });
      }
    }
  }
  return { plugins: [...plugins.values()], marketplaces };
}

/** What says which files are the plugin's: its manifest, and its entries where they take the same keys. */
export function declarationsOf({ manifest, entries, rules }: Plugin): Declaration[] {
  return [...(manifest ? [manifest] : []), ...(rules.marketplace.overlay ? entries : [])];
}
