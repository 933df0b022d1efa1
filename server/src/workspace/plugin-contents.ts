import { entriesOf, nodeAt, oneOrMany, type DataNode } from '../documents/data-tree';
import type { Component } from '../hosts/wiring/types';
import { memoize } from '../support/collections';
import { baseName, child, contains, join, parent } from '../support/paths';
import { SKILL_FILE } from './artifact';
import { declarationsOf, isAddress, startsAtRoot, type Declaration, type Plugin } from './plugins';
import type { Tree } from './tree';

/** Where a plugin takes one kind of component from. */
export interface Holding {
  component: Component;
  /** Files and folders, as the author meant them: a slip in a path is reported once, as that. */
  paths: readonly string[];
  /** The list that keeps the usual folder from being read. */
  replacedBy?: Declaration;
}

/** The texts that are paths among what a declaration gives for a component. */
export function pathsListedIn(node: DataNode | undefined, { key, kind }: Component): DataNode[] {
  const listed = nodeAt(node, key);
  // Commands may be a map, from each name to its file or its text.
  const sources = kind ? entriesOf(listed).flatMap((entry) => nodeAt(entry, 'source') ?? []) : [];
  return [...oneOrMany(listed), ...sources].filter(
    ({ value }) => typeof value === 'string' && !isAddress(value),
  );
}

export function targetOf(root: string, { value }: DataNode): string {
  const written = String(value).replaceAll('\\', '/');
  return written.startsWith('/') ? written : join(root, written);
}

function replacerOf({ manifest, entries, root }: Plugin, component: Component): Declaration | undefined {
  const replaces = ({ node }: Declaration): boolean =>
    nodeAt(node, component.key) !== undefined &&
    oneOrMany(nodeAt(node, component.key)).every(
      ({ value }) => typeof value === 'string' && startsAtRoot(value),
    );
  if (component.replaces) return manifest && replaces(manifest) ? manifest : undefined;
  const isReplaced =
    component.rootEntryReplaces &&
    entries.every((entry) => entry.marketplace.root === root && replaces(entry));
  return isReplaced ? entries[0] : undefined;
}

export const holdingsOf = memoize((plugin: Plugin): Holding[] =>
  plugin.rules.components.map((component) => {
    const replacedBy = replacerOf(plugin, component);
    const listed = declarationsOf(plugin)
      .flatMap(({ node }) => pathsListedIn(node, component))
      .map((node) => targetOf(plugin.root, node))
      .map((path) => (component.kind === 'skill' && baseName(path) === SKILL_FILE ? parent(path) : path))
      .filter((path) => contains(plugin.root, path));
    const usual = component.usual && !replacedBy ? [child(plugin.root, component.usual)] : [];
    return { component, paths: [...usual, ...listed], replacedBy };
  }),
);

function holdsSkill(
  { rules, root }: Plugin,
  { paths, component }: Holding,
  folder: string,
  tree: Tree,
): boolean {
  if (rules.searchesDeep) return paths.some((path) => contains(path, folder));
  if (paths.includes(folder)) return true;
  if (folder === root) return !tree.isFolder(child(root, component.usual ?? ''));
  // A folder that is a skill itself is not searched for more.
  return paths.includes(parent(folder)) && !tree.isFile(child(parent(folder), SKILL_FILE));
}

/** The component as which a plugin loads a file, if it does. */
export function componentOf(plugin: Plugin, path: string, tree: Tree): Component | undefined {
  const isSkill = baseName(path) === SKILL_FILE;
  return holdingsOf(plugin).find((holding) => {
    if (holding.component.kind === 'skill') return isSkill && holdsSkill(plugin, holding, parent(path), tree);
    return holding.paths.some(
      (held) => held === path || (!isSkill && path.endsWith('.md') && contains(held, path)),
    );
  })?.component;
}
