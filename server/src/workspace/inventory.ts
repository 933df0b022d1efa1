import { USER_PATHS } from '../hosts/index';
import type { HostId } from '../hosts/types';
import { unique } from '../support/collections';
import { HOME, baseName, child, parent, selfAndAncestors } from '../support/paths';
import { SKILL_FILE, inSyncSource, type Artifact } from './artifact';
import { findConfigFiles, type ConfigFile } from './config-files';
import { classifyAmong } from './plugin-artifacts';
import { findPlugins, type Marketplace, type Plugin } from './plugins';
import { foreignFolderOf, isSetAside } from './samples';
import { walk, type WalkOptions, type Walked } from './walk';

export interface Inventory extends Walked {
  artifacts: readonly Artifact[];
  byPath: ReadonlyMap<string, Artifact>;
  plugins: readonly Plugin[];
  marketplaces: readonly Marketplace[];
  /** Settings, manifests, and files of hooks and MCP servers. */
  configFiles: readonly ConfigFile[];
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

export function takeInventory(options: InventoryOptions): Inventory {
  const { tree, targets, user, only = [''] } = options;
  const walked = walk([...only, ...(user ? USER_PATHS.map((path) => child(HOME, path)) : [])], options);
  const above = only.flatMap((start) => (start ? selfAndAncestors(parent(start)) : []));
  const folders = unique([
    ...walked.folders,
    ...above.flatMap((folder) => [...tree.entries(folder).keys()].map((name) => child(folder, name))),
  ]);
  const { plugins, marketplaces } = findPlugins(folders, options);

  const isSkillFolder = (folder: string): boolean => tree.isFile(child(folder, SKILL_FILE));
  // A skill may bundle a sample project, whose files no agent loads.
  const isBundledSample = (path: string): boolean =>
    SAMPLE_FOLDER.test(path) &&
    selfAndAncestors(parent(parent(path))).some(
      (folder) =>
        SAMPLE_FOLDER.test(parent(path).slice(folder.length) + '/') && isSkillFolder(folder) && folder !== '',
    );

  const isSample = (path: string): boolean =>
    isBundledSample(path) || isSetAside(foreignFolderOf(path), options.focus);
  // Nobody starts an agent in a skill's folder, so an AGENTS.md there is one of the skill's pages.
  const isPageOfSkill = ({ kind, path }: Artifact): boolean =>
    kind === 'memory' &&
    selfAndAncestors(parent(path)).some(
      (folder) => baseName(parent(folder)) === 'skills' && isSkillFolder(folder),
    );

  const artifacts = walked.files
    .filter((path) => MAY_BE_ARTIFACT.test(path))
    .flatMap(
      (path) => classifyAmong(path, plugins, tree, targets) ?? inSyncSource(path, options.syncSource) ?? [],
    )
    .filter(({ path, kind }) => kind !== 'skill-metadata' || isSkillFolder(parent(parent(path))))
    .filter(({ path }) => !walked.isIgnored(path) && !isSample(path))
    .filter((artifact) => !isPageOfSkill(artifact));

  return {
    ...walked,
    artifacts,
    byPath: new Map(artifacts.map((artifact) => [artifact.path, artifact])),
    plugins,
    marketplaces,
    configFiles: findConfigFiles({ tree, files: walked.files, plugins, marketplaces, user }).filter(
      ({ path }) => !isSample(path),
    ),
    codiProjects: folders.filter((folder) => baseName(folder) === '.codi').map(parent),
  };
}
