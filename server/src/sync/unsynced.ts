import { child, contains, parent } from '../support/paths';
import { list } from '../support/wording';
import { folderOf } from '../workspace/artifact';
import { privacyOf } from '../workspace/privacy';
import type { Workspace } from '../workspace/workspace';
import { commandSourcesOf } from './commands';
import { serverSourceIn } from './servers/source';
import { sourcesIn, type SyncSettings } from './sources';

const COMMAND_FOLDERS = ['commands', 'command', 'prompts', 'workflows'];
const SYNCED_FOLDERS = ['skills', 'rules', 'agents'];

/** For set-up, which imports no commands. */
export const describeCommands = (paths: readonly string[], from: string): string[] =>
  paths.length
    ? [
        `Set-up does not import commands, so it leaves out ${list(paths, 'and', 5)}. To sync them, put them in ${child(from, 'commands')} and add "--include commands".`,
      ]
    : [];

function commandsInSource({ inventory }: Workspace, from: string): string[] {
  // In .github, workflows are for CI.
  const folders = COMMAND_FOLDERS.map((name) => child(from, name)).filter(
    (one) => one !== '.github/workflows',
  );
  return inventory.files.filter(
    (path) => /\.(?:md|toml)$/.test(path) && folders.some((folder) => contains(folder, path)),
  );
}

/** Names the commands and servers that the source has, and that sync does not write. */
export function describeUnsynced(workspace: Workspace, { from, include }: SyncSettings): string[] {
  const synced = commandSourcesOf(workspace);
  const commands = commandsInSource(workspace, from).filter((path) => !synced.includes(path));
  const servers = serverSourceIn(from);
  const flagFor = (extra: string): string => `"--include ${[...include, extra].sort().join(',')}"`;
  const why = include.includes('commands')
    ? `Sync takes only the Markdown files in ${child(from, 'commands')} as commands`
    : `Sync writes commands only with ${flagFor('commands')}`;
  return [
    ...(commands.length ? [`${why}, so it leaves out ${list(commands, 'and', 5)}.`] : []),
    ...(workspace.tree.isFile(servers) && !include.includes('servers')
      ? [`Sync writes MCP servers only with ${flagFor('servers')}, so it leaves out ${servers}.`]
      : []),
  ];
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
