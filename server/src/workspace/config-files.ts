import type { HostId } from '../hosts/types';
import { WIRED_HOSTS } from '../hosts/wiring/index';
import type { FileFormat } from '../hosts/wiring/types';
import { HOME, child, parent, selfAndAncestors } from '../support/paths';
import { SKILL_FILE } from './artifact';
import { holdingsOf } from './plugin-contents';
import type { Marketplace, Plugin } from './plugins';
import type { Tree } from './tree';

/** A file that wires skills, hooks or servers into a host. */
export interface ConfigFile {
  path: string;
  host: HostId;
  format: FileFormat;
  role: 'settings' | 'manifest' | 'marketplace' | 'component';
  /** The project folder, plugin root or marketplace root that it belongs to. */
  scope: string;
  plugin?: Plugin;
}

interface Surroundings {
  tree: Tree;
  files: readonly string[];
  plugins: readonly Plugin[];
  marketplaces: readonly Marketplace[];
  user: boolean;
}

const PLUGIN_SIGN = /^(?:\.\w+-plugin|plugin\.json)$/;

function filesOfPlugin(plugin: Plugin): ConfigFile[] {
  const { host, root: scope, rules } = plugin;
  const own = { host, scope, plugin };
  return [
    { ...own, path: child(scope, rules.manifest.path), format: rules.manifest, role: 'manifest' },
    ...holdingsOf(plugin).flatMap(({ component: { format }, paths }) =>
      paths.flatMap((path) =>
        format && path.endsWith('.json') ? { ...own, path, format, role: 'component' as const } : [],
      ),
    ),
  ];
}

function filesOfProjects({ tree, files, user }: Surroundings): ConfigFile[] {
  const candidates = files.filter((path) => /\.(?:jsonc?|toml)$/.test(path));
  // What a skill bundles, or another agent's plugin holds, is not a project's own.
  const isProject = (folder: string): boolean =>
    !selfAndAncestors(folder).some((above) => above && tree.isFile(child(above, SKILL_FILE))) &&
    ![...tree.entries(folder).keys()].some((name) => PLUGIN_SIGN.test(name));

  return WIRED_HOSTS.flatMap(({ host, wiring }) =>
    wiring.files.flatMap((format) => {
      const nested = candidates
        .filter((path) => path.endsWith(`/${format.path}`))
        .map((path) => path.slice(0, -format.path.length - 1))
        .filter((folder) => parent(format.path) || isProject(folder));
      // The root's files are read even where git ignores their folder.
      return ['', ...nested, ...(user && format.inHome ? [HOME] : [])].map((scope): ConfigFile => ({
        path: child(scope, format.path),
        host,
        format,
        role: 'settings',
        scope,
      }));
    }),
  );
}

/** Each file once. A plugin's claim to it comes before a project's. */
export function findConfigFiles(surroundings: Surroundings): ConfigFile[] {
  const { tree, plugins, marketplaces } = surroundings;
  const claims = [
    ...marketplaces.map(({ path, host, root, rules }): ConfigFile => ({
      path,
      host,
      format: rules.marketplace.format,
      role: 'marketplace',
      scope: root,
    })),
    ...plugins.flatMap(filesOfPlugin),
    ...filesOfProjects(surroundings),
  ];
  const byPath = new Map<string, ConfigFile>();
  for (const file of claims)
    if (!byPath.has(file.path) && tree.isFile(file.path)) byPath.set(file.path, file);
  return [...byPath.values()];
}
