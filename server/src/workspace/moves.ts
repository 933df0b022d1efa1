import { getOrCreate, groupBy, memoize } from '../support/collections';
import { baseName, child, extension, parent, selfAndAncestors, stem } from '../support/paths';
import { patternWith } from '../support/patterns';
import { question } from './facts';
import type { GitPast } from './git-past';
import type { Inventory } from './inventory';
import { ignoringIn } from './questions';
import type { Workspace } from './workspace';

// What became of a path that is not there, as far as the repository itself shows.

export interface Fate {
  /** `git` is a fact. `tree` is the one path that is much like it. */
  source: 'git' | 'tree';
  /** Undefined for what was deleted. */
  to?: string;
}

const MOST_RENAMES = 8;
const COMMON_MODULE = /index|main|mod|lib|app|init|types?|utils?|constants|\w*config|settings|models?|schema/;
const COMMON_FILE = /page|routes?|layout|readme|package|skill|agents|claude/;
/** Names that any folder may hold, so that a namesake elsewhere shows nothing. */
const COMMON_NAME = patternWith('i')`^(?:\W*(?:${COMMON_MODULE}|${COMMON_FILE})\W*|_.*)$`;
const ONE_LANGUAGE = [
  /^\.[cm]?[jt]sx?$/,
  /^\.ya?ml$/,
  /^\.md[cx]?$/,
  /^\.s?[ac]ss$/,
  /^\.jsonc?$/,
  /^\.(?:java|kt)$/,
];

/** A name up to its first ending: `user` for `user.test.ts`. */
const keyOf = (path: string): string => baseName(path).replace(/(?<=.)\..*/, '');
const pathsByKey = memoize(({ files, folders }: Inventory) => groupBy([...files, ...folders], keyOf));
const pathsNamedLike = (inventory: Inventory, path: string): readonly string[] =>
  pathsByKey(inventory).get(keyOf(path)) ?? [];

/** The paths that end in `written`. Authors leave out the first folders, and a module's ending. */
export const pathsEndingIn = question('ending', ({ inventory }, written): string[] => {
  const fits = (path: string): boolean => `/${path}`.endsWith(`/${written}`);
  return pathsNamedLike(inventory, written).filter(
    (path) =>
      path.includes(written) &&
      (fits(path) || fits(child(parent(path), stem(path))) || fits(child(parent(path), keyOf(path)))),
  );
});

/** Whether a missing path may be there unseen: git ignores it, or it lies in a submodule that is not checked out. */
export function isUnseen(workspace: Workspace, path: string, namedIn: string): boolean {
  const { tree } = workspace;
  const git = ignoringIn(workspace);
  const nearest = selfAndAncestors(parent(path)).find((folder) => tree.isFolder(folder)) ?? '';
  const isSubmodule = tree.isFile('.gitmodules') && tree.entries(nearest).size === 0;
  // Where the file that names it is ignored too, both are this user's own, and both are here.
  const isUncommitted = git.isIgnoredByGit(`${path}/x`) && !git.isIgnoredByGit(namedIn);
  return isSubmodule || isUncommitted || git.isIgnored(path) || git.isIgnored(`${path}/x`);
}

const pasts = new WeakMap<Inventory, GitPast | undefined>();

/** Git is asked for its last commit only when files have come or gone. */
const pastOf = question('git', ({ inventory, files, options }): GitPast | undefined => {
  if (!pasts.has(inventory)) pasts.set(inventory, options.isTrusted ? files.git?.past() : undefined);
  return pasts.get(inventory);
});

export function fateInGit(workspace: Workspace, path: string): Fate | undefined {
  const past = pastOf(workspace);
  if (!past?.had(path)) return undefined;
  let to: string | undefined = path;
  for (let hops = 0; to && hops < MOST_RENAMES && !workspace.tree.exists(to); hops++) to = past.renamedTo(to);
  return { source: 'git', to: to && workspace.tree.exists(to) ? to : undefined };
}

const foldersOf = (path: string): string[] => parent(path).split('/').filter(Boolean);

function isWithin(few: readonly string[], many: readonly string[]): boolean {
  let at = 0;
  for (const name of many) if (name === few[at]) at++;
  return few.length > 0 && at === few.length;
}

function only<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** Kept for each name, since every skill has a SKILL.md. */
const namesakesIn = memoize((inventory: Inventory) => {
  const known = new Map<string, { path: string; folders: string[] }[]>();
  const folders = new Set(inventory.folders);
  return (name: string, isFile: boolean) =>
    getOrCreate(known, `${isFile} ${name}`, () =>
      pathsNamedLike(inventory, name)
        .filter((path) => baseName(path) === name && folders.has(path) !== isFile)
        .map((path) => ({ path, folders: foldersOf(path) })),
    );
});

/** The same name in another folder, where the two paths have more in common than that. */
const namesakeOf = question('namesake', ({ inventory }, path): string | undefined => {
  const isFile = extension(path) !== '';
  const old = foldersOf(path);
  const namesakes = namesakesIn(inventory)(baseName(path), isFile);
  // Tools write the same names into a hidden folder in many places.
  const isTelling = !COMMON_NAME.test(stem(path)) && !old.slice(1).some((name) => name.startsWith('.'));
  return only(
    namesakes.filter(({ folders: now }) => {
      const startsAlike = old.length > 0 && old[0] === now[0];
      const endsAlike = old.length > 0 && old.at(-1) === now.at(-1);
      const isNested = isWithin(old, now) || isWithin(now, old);
      const isOneDeeper = isNested && now.length === old.length + 1;
      if (!isFile) return startsAlike && (old.length > 1 ? isNested || endsAlike : isOneDeeper);
      if (!isTelling) return startsAlike && isNested && endsAlike;
      return namesakes.length === 1
        ? startsAlike || endsAlike || isNested
        : startsAlike && (endsAlike || isNested);
    }),
  )?.path;
});

/** In the same folder: the file in a kindred language, with a prefix or other word breaks, or split into a folder. */
function neighbourOf({ tree }: Workspace, path: string): string | undefined {
  const ending = extension(path);
  const name = stem(path);
  const language = ONE_LANGUAGE.find((one) => one.test(ending));
  const squashed = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  const entries = ending ? [...tree.entries(parent(path)).values()] : [];
  const found = entries.filter(({ name: other, kind }) => {
    if (kind === 'folder') return other === name && !/^\.(?:md|json|ya?ml|txt)$/.test(ending);
    if (extension(other) !== ending) return stem(other) === name && language?.test(extension(other));
    const hasPrefix = /[-_]/.test(name) && stem(other).replace(/^[^-_]{1,4}[-_]/, '') === name;
    return hasPrefix || squashed(stem(other)) === squashed(name);
  });
  const entry = only(found);
  return entry && child(parent(path), entry.name);
}

export function fateOf(workspace: Workspace, path: string): Fate | undefined {
  const known = fateInGit(workspace, path);
  if (known?.to) return known;
  const neighbour = neighbourOf(workspace, path);
  const inside = neighbour && child(neighbour, baseName(path));
  const to = inside && workspace.tree.isFile(inside) ? inside : (neighbour ?? namesakeOf(workspace, path));
  return to === undefined ? known : { source: known?.source ?? 'tree', to };
}
