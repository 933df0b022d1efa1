import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import nodePath, { basename, dirname, join } from 'node:path';
import { USER_PATHS } from '../hosts/index';
import { AGENT_FOLDERS } from '../hosts/locations';
import { contains } from '../support/paths';
import { resolveLinks } from './disk-files';
import type { WorkspaceOptions } from './workspace';

/** An editor writes a drive as `c:` and the system as `C:`. */
export const isSameFolder = (a: string, b: string, paths = nodePath): boolean => paths.relative(a, b) === '';

const isHome = (folder: string): boolean => isSameFolder(resolveLinks(folder), resolveLinks(homedir()));

function upwardsFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...upwardsFrom(above)];
}

/** The workspace that an absolute folder belongs to: its git root, else the folder itself. */
export function workspaceRootOf(folder: string): string {
  const folders = upwardsFrom(folder);
  // A repository of dotfiles does not make the whole home folder one workspace.
  const isProject = (candidate: string): boolean => candidate === folder || !isHome(candidate);
  const gitRoot = folders.find((candidate) => existsSync(join(candidate, '.git')) && isProject(candidate));
  if (gitRoot) return gitRoot;

  // Inside `.claude` and the like, the folder above it is needed to tell the host.
  const agentFolder = folders.find((candidate) => AGENT_FOLDERS.has(basename(candidate)));
  return agentFolder ? dirname(agentFolder) : folder;
}

/** The home folder is too large to walk, and its agents' folders are indexed once, as the project's. */
export function optionsAt(root: string, options: WorkspaceOptions): WorkspaceOptions {
  if (!isHome(root)) return options;
  const asked = (options.focus ?? []).filter(
    (path) => path && !USER_PATHS.some((own) => contains(own, path) || contains(path, own)),
  );
  return { ...options, user: false, only: [...USER_PATHS, ...asked] };
}
