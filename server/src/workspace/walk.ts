import ignore, { type Ignore } from 'ignore';
import { AGENT_FOLDERS } from '../hosts/locations';
import { HOME, baseName, child, contains, isOutside, parent } from '../support/paths';
import type { Tree } from './tree';

const NEVER_ENTERED = new Set(['.git', 'node_modules', '__pycache__', '.venv', '.skillwright', HOME]);
/** Copies that agents keep of a project's files. */
const AGENT_COPIES =
  /(?:^|\/)(?:\.claude\/(?:worktrees|plugins)|\.codi\/(?:backups|presets|feedback)|skills\/\.system)$/;
const LOCAL_FILE = /\.local\.md$|^AGENTS\.override\.md$/;

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

export interface WalkOptions {
  tree: Tree;
  readText: (path: string) => string | undefined;
  /** Paths that were asked for by name, and so are visited even if git ignores them. */
  focus: readonly string[];
}

export interface Walked {
  files: string[];
  folders: string[];
  brokenLinks: string[];
  /** Whether git ignores a file, there or not, and no agent is meant to read it. */
  isIgnored(path: string): boolean;
}

function matchesIgnoreFiles(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  // The nearest file that speaks of the path decides.
  for (const { folder, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(folder ? path.slice(folder.length + 1) : path);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Lists the files below `starts`, leaving out folders that git ignores, except the agents' own. */
export function walk(starts: readonly string[], { tree, readText, focus }: WalkOptions): Walked {
  const found = { files: [] as string[], folders: [] as string[], brokenLinks: [] as string[] };
  const ignoreFilesIn = new Map<string, readonly IgnoreFile[]>();
  const isWanted = (path: string): boolean => focus.some((wanted) => contains(path, wanted));

  function visit(folder: string, inherited: readonly IgnoreFile[], isAgents: boolean, trail: string[]): void {
    const entries = tree.entries(folder);
    const patterns =
      !isAgents && entries.has('.gitignore') ? readText(child(folder, '.gitignore')) : undefined;
    const ignoreFiles = patterns
      ? [
          { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) },
          ...inherited,
        ]
      : inherited;
    ignoreFilesIn.set(folder, ignoreFiles);
    found.folders.push(folder);

    for (const { name, kind, isLink } of entries.values()) {
      const path = child(folder, name);
      if (kind === 'file') found.files.push(path);
      if (kind === 'broken' && isLink) found.brokenLinks.push(path);
      if (kind !== 'folder') continue;

      const entersAgents = isAgents || AGENT_FOLDERS.has(name);
      const isLeftOut =
        NEVER_ENTERED.has(name) ||
        (entersAgents ? AGENT_COPIES.test(path) : matchesIgnoreFiles(`${path}/`, ignoreFiles));
      if (isLeftOut && !isWanted(path)) continue;
      // Only agents and plugins link to folders of skills; other links could lead anywhere.
      if (isLink && !entersAgents && baseName(folder) !== 'skills') continue;
      const real = tree.realPath(path);
      if (isLink && (/^(?:\.\.\/)*\.\.$/.test(real) || trail.some((above) => contains(real, above))))
        continue;
      visit(path, entersAgents || isLeftOut ? [] : ignoreFiles, entersAgents, [...trail, real]);
    }
  }

  const ignoreFilesFor = (folder: string): readonly IgnoreFile[] =>
    ignoreFilesIn.get(folder) ??
    (folder === '' || isOutside(folder) || AGENT_FOLDERS.has(baseName(folder))
      ? []
      : ignoreFilesFor(parent(folder)));

  for (const start of starts) {
    if (tree.isFile(start)) found.files.push(start);
    else if (tree.isFolder(start)) visit(start, [], start !== '', [tree.realPath(start)]);
  }
  return {
    ...found,
    isIgnored: (path) =>
      !LOCAL_FILE.test(baseName(path)) &&
      !focus.includes(path) &&
      matchesIgnoreFiles(path, ignoreFilesFor(parent(path))),
  };
}
