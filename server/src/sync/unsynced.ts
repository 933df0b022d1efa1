import { child, contains, parent } from '../support/paths';
import { list } from '../support/wording';
import { folderOf } from '../workspace/artifact';
import { privacyOf } from '../workspace/privacy';
import type { Workspace } from '../workspace/workspace';
import { sourcesIn } from './sources';

const COMMAND_FOLDERS = ['commands', 'command', 'prompts', 'workflows'];
const SYNCED_FOLDERS = ['skills', 'rules', 'agents'];

export const describeCommands = (paths: readonly string[]): string[] =>
  paths.length ? [`Sync does not write commands, so it leaves out ${list(paths, 'and', 5)}.`] : [];

export function commandsInSource({ inventory }: Workspace, from: string): string[] {
  // In .github, workflows are for CI.
  const folders = COMMAND_FOLDERS.map((name) => child(from, name)).filter(
    (one) => one !== '.github/workflows',
  );
  return inventory.files.filter(
    (path) => /\.(?:md|toml)$/.test(path) && folders.some((folder) => contains(folder, path)),
  );
}

/** What git ignores in a source, and so is not even read as a skill or rule. */
export function ignoredInSource(workspace: Workspace, from: string): string[] {
  const { inventory, tree } = workspace;
  const sources = sourcesIn(workspace, from);
  const homes = new Set(sources.map((one) => (one.kind === 'skill' ? folderOf(one) : one.path)));
  const isInSkill = (path: string): boolean => path !== '' && (homes.has(path) || isInSkill(parent(path)));
  return inventory.folders
    .filter((folder) => SYNCED_FOLDERS.some((name) => contains(child(from, name), folder)))
    .flatMap((folder) => [...tree.entries(folder).keys()].map((name) => child(folder, name)))
    .filter((path) => tree.isFolder(path) || /\.mdc?$/.test(path))
    .filter((path) => !isInSkill(path) && privacyOf(workspace).isPrivate(path))
    .filter((path) => !sources.some((source) => contains(path, source.path)));
}
