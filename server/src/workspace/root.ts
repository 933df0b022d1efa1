import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { USER_PATHS } from '../hosts/index';
import { AGENT_FOLDERS } from '../hosts/locations';
import { contains } from '../support/paths';
import type { WorkspaceOptions } from './workspace';

function upwardsFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...upwardsFrom(above)];
}

/** The workspace that an absolute folder belongs to: its git root, else the folder itself. */
export function workspaceRootOf(folder: string): string {
  const folders = upwardsFrom(folder);
  // A repository of dotfiles does not make the whole home folder one workspace.
  const isProject = (candidate: string): boolean => candidate === folder || candidate !== homedir();
  const gitRoot = folders.find((candidate) => isProject(candidate) && existsSync(join(candidate, '.git')));
  if (gitRoot) return gitRoot;

  // Inside `.claude` and the like, the folder above it is needed to tell the host.
  const agentFolder = folders.find((candidate) => AGENT_FOLDERS.has(basename(candidate)));
  return agentFolder ? dirname(agentFolder) : folder;
}

/** The home folder is too large to walk, and its agents' folders are indexed once, as the project's. */
export function optionsAt(root: string, options: WorkspaceOptions): WorkspaceOptions {
  if (root !== homedir()) return options;
  const asked = (options.focus ?? []).filter(
    (path) => path && !USER_PATHS.some((own) => contains(own, path) || contains(path, own)),
  );
  return { ...options, user: false, only: [...USER_PATHS, ...asked] };
}
