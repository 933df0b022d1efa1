import { parseJsonObject } from '../documents/json';
import { HOSTS, USER_PATHS } from '../hosts/index';
import type { PluginRoots } from '../hosts/locations';
import type { HostId } from '../hosts/types';
import { isRecord, unique } from '../support/collections';
import { HOME, baseName, child, contains, isOutside, join, parent, selfAndAncestors } from '../support/paths';
import { SKILL_FILE, classify, inSyncSource, type Artifact } from './artifact';
import { walk, type WalkOptions, type Walked } from './walk';

export interface Inventory extends Walked {
  artifacts: readonly Artifact[];
  byPath: ReadonlyMap<string, Artifact>;
  plugins: PluginRoots;
  /** Each folder that has a `.codi` folder. */
  codiProjects: readonly string[];
}

export interface InventoryOptions extends WalkOptions {
  targets: readonly HostId[];
  /** Whether to add the user's own skills and rules, from the home folder. */
  user: boolean;
  only?: readonly string[];
  /** The folder that sync writes from. */
  syncSource?: string;
}

const MAY_BE_ARTIFACT = /(?:\.(?:md|mdc|txt|toml)|openai\.yaml|\.\w+rules)$/;
const SAMPLE_FOLDER = /(?:^|\/)(?:assets|templates?|examples?|samples?|fixtures|evals?|tests?|versions)\//;

/** The plugins that a marketplace lists, which need no manifest of their own. */
function listedPlugins(marker: string, { readText }: WalkOptions): string[] {
  try {
    const { plugins } = parseJsonObject(readText(child(marker, 'marketplace.json')) ?? '{}');
    const sources = Array.isArray(plugins) ? plugins.filter(isRecord).map(({ source }) => source) : [];
    return sources.flatMap((source) => (typeof source === 'string' ? join(parent(marker), source) : []));
  } catch {
    return [];
  }
}

function findPlugins(folders: readonly string[], options: WalkOptions): PluginRoots {
  return Object.values(HOSTS).flatMap(({ id: host, pluginMarker }) =>
    folders
      .filter((folder) => pluginMarker && baseName(folder) === pluginMarker)
      .flatMap((marker) => [
        ...(options.tree.isFile(child(marker, 'plugin.json')) ? [parent(marker)] : []),
        ...listedPlugins(marker, options),
      ])
      .filter((root) => !isOutside(root))
      .map((root) => ({ host, root })),
  );
}

export function takeInventory(options: InventoryOptions): Inventory {
  const { tree, targets, user, only = [''] } = options;
  const walked = walk([...only, ...(user ? USER_PATHS.map((path) => child(HOME, path)) : [])], options);
  const above = only.flatMap((start) => (start ? selfAndAncestors(parent(start)) : []));
  const folders = unique([
    ...walked.folders,
    ...above.flatMap((folder) => [...tree.entries(folder).keys()].map((name) => child(folder, name))),
  ]);
  const plugins = findPlugins(folders, options);

  const isSkillFolder = (folder: string): boolean => tree.isFile(child(folder, SKILL_FILE));
  // A skill may bundle a sample project, whose files no agent loads.
  const isSample = (path: string): boolean =>
    SAMPLE_FOLDER.test(path) &&
    selfAndAncestors(parent(parent(path))).some(
      (folder) =>
        SAMPLE_FOLDER.test(parent(path).slice(folder.length) + '/') && isSkillFolder(folder) && folder !== '',
    );

  const artifacts = walked.files
    .filter((path) => MAY_BE_ARTIFACT.test(path))
    .flatMap(
      (path) =>
        classify(
          path,
          plugins.filter(({ root }) => contains(root, path)),
          targets,
        ) ??
        inSyncSource(path, options.syncSource) ??
        [],
    )
    .filter(({ path, kind }) => kind !== 'skill-metadata' || isSkillFolder(parent(parent(path))))
    .filter(({ path }) => !walked.isIgnored(path) && !isSample(path));

  return {
    ...walked,
    artifacts,
    byPath: new Map(artifacts.map((artifact) => [artifact.path, artifact])),
    plugins,
    codiProjects: folders.filter((folder) => baseName(folder) === '.codi').map(parent),
  };
}
