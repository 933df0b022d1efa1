import ignore, { type Ignore } from 'ignore';
import { AGENT_FOLDERS } from '../hosts/locations';
import { HOME, baseName, child, contains, isOutside, parent, selfAndAncestors } from '../support/paths';
import { SKILL_FILE } from './artifact';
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

/** How a folder was reached. */
interface Way {
  /** The real paths of the folders on the way. */
  trail: string[];
  firstLink?: string;
  isInSkill: boolean;
  /** Through a link in a skill's own folder. */
  isBorrowed: boolean;
}

export interface WalkOptions {
  tree: Tree;
  readText: (path: string) => string | undefined;
  /** Paths that were asked for by name, and so are visited even if git ignores them. */
  focus: readonly string[];
}

export interface Ignoring {
  /** Whether git ignores a file, there or not, and no agent is meant to read it. */
  isIgnored(path: string): boolean;
  /** By the patterns outside the agents' folders, which agents do not heed within them. */
  isIgnoredByGit(path: string): boolean;
}

export interface Walked extends Ignoring {
  files: string[];
  folders: string[];
  brokenLinks: string[];
  /** Every link that leads somewhere, entered or not. */
  links: string[];
  /** All that the answers about ignoring rest on. */
  ignoreRules: string[];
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
  const found: Omit<Walked, keyof Ignoring> = {
    files: [],
    folders: [],
    brokenLinks: [],
    links: [],
    ignoreRules: [],
  };
  const followed = new Set<string>();
  const ignoreFilesIn = new Map<string, readonly IgnoreFile[]>();
  const isWanted = (path: string): boolean => focus.some((wanted) => contains(path, wanted));

  /** Links that lead to one another must not multiply what is found. */
  function mayFollow(link: string, { trail, firstLink }: Way): boolean {
    const real = tree.realPath(link);
    if (/^(?:\.\.\/)*\.\.$/.test(real) || trail.some((above) => contains(real, above))) return false;
    const key = `${firstLink ?? link}\0${tree.unfollowed(link)}`;
    return !followed.has(key) && Boolean(followed.add(key));
  }

  function visit(folder: string, inherited: readonly IgnoreFile[], isAgents: boolean, way: Way): void {
    const entries = tree.entries(folder);
    const isInSkill = entries.has(SKILL_FILE) || way.isInSkill;
    const patterns =
      !isAgents && entries.has('.gitignore') ? readText(child(folder, '.gitignore')) : undefined;
    const ignoreFiles = patterns
      ? [
          { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) },
          ...inherited,
        ]
      : inherited;
    if (patterns) found.ignoreRules.push(folder, patterns);
    ignoreFilesIn.set(folder, ignoreFiles);
    found.folders.push(folder);

    for (const { name, kind, isLink } of entries.values()) {
      const path = child(folder, name);
      if (kind === 'file') found.files.push(path);
      if (isLink) found[kind === 'broken' ? 'brokenLinks' : 'links'].push(path);
      if (kind !== 'folder') continue;

      const entersAgents = isAgents || AGENT_FOLDERS.has(name);
      const isLeftOut =
        NEVER_ENTERED.has(name) ||
        (entersAgents ? AGENT_COPIES.test(path) : matchesIgnoreFiles(`${path}/`, ignoreFiles));
      if (isLeftOut && !isWanted(path)) continue;
      // Only agents and plugins link to folders of skills; other links could lead anywhere.
      if (isLink && !entersAgents && baseName(folder) !== 'skills') continue;
      const holdsSkills = AGENT_FOLDERS.has(name) || name === 'skills';
      const isBorrowed =
        way.isBorrowed || (isLink && isInSkill && !holdsSkills && baseName(folder) !== 'skills');
      // A skill that links to another refers to it, and does not hold a second one.
      if (isBorrowed && tree.entry(child(path, SKILL_FILE))) continue;
      if (isLink && !mayFollow(path, way)) continue;
      if (isLeftOut) found.ignoreRules.push(`entered ${path}`);
      visit(path, entersAgents || isLeftOut ? [] : ignoreFiles, entersAgents, {
        trail: [...way.trail, tree.realPath(path)],
        firstLink: way.firstLink ?? (isLink ? path : undefined),
        isInSkill: isInSkill && !holdsSkills,
        isBorrowed,
      });
    }
  }

  const ignoreFilesFor = (folder: string): readonly IgnoreFile[] =>
    ignoreFilesIn.get(folder) ??
    (folder === '' || isOutside(folder) || AGENT_FOLDERS.has(baseName(folder))
      ? []
      : ignoreFilesFor(parent(folder)));

  for (const start of starts) {
    if (tree.isFile(start)) found.files.push(start);
    else if (tree.isFolder(start))
      visit(start, [], start !== '', { trail: [tree.realPath(start)], isInSkill: false, isBorrowed: false });
  }
  for (const path of focus)
    if (path && matchesIgnoreFiles(path, ignoreFilesFor(parent(path))))
      found.ignoreRules.push(`asked for ${path}`);
  return {
    ...found,
    isIgnoredByGit: (path) =>
      !isOutside(path) &&
      selfAndAncestors(parent(path)).some((folder) =>
        matchesIgnoreFiles(path, ignoreFilesIn.get(folder) ?? []),
      ),
    isIgnored: (path) =>
      !LOCAL_FILE.test(baseName(path)) &&
      !focus.includes(path) &&
      matchesIgnoreFiles(path, ignoreFilesFor(parent(path))),
  };
}
