import { markFor, nodeAt, oneOrMany, type DataNode } from '../../documents/data-tree';
import { warning } from '../../hosts/fields';
import type { Component, PluginRules } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, child, contains, parent, relative } from '../../support/paths';
import { quote } from '../../support/wording';
import { SKILL_FILE } from '../../workspace/artifact';
import { pathsListedIn, targetOf } from '../../workspace/plugin-contents';
import { startsAtRoot } from '../../workspace/plugins';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix } from '../check';
import type { Fault, FileFaults, FileReport } from './faults';

/** A manifest or a marketplace that is being checked. `root` is unknown for a plugin that lives elsewhere. */
export interface Listing {
  workspace: Workspace;
  faults: FileFaults;
  rules: PluginRules;
  root?: string;
}

type LocalListing = Listing & { root: string };

export const spelt = (root: string, path: string): string => `./${relative(root, path)}`;

/** The fault of a path that lacks its `./`. */
export function barePathFault({ workspace, faults, root }: Listing, node: DataNode): Fault {
  const target = root === undefined ? undefined : targetOf(root, node);
  const isThere =
    root !== undefined && target !== undefined && contains(root, target) && workspace.tree.exists(target);
  return {
    span: node.span,
    problem: `${quote(String(node.value))} must start with "./"`,
    fixes: isThere
      ? faults.change(
          safeFix,
          node,
          `./${String(node.value)
            .replaceAll('\\', '/')
            .replace(/^\.(?:\/|$)/, '')}`,
        )
      : [],
  };
}

/** The fault of a path to nothing. What git ignores may be built before the plugin ships. */
export function missingPathFault(listing: LocalListing, node: DataNode, target: string): Fault | undefined {
  const { tree, inventory } = listing.workspace;
  if (tree.exists(target) || inventory.isIgnored(target) || inventory.isIgnored(`${target}/`))
    return undefined;
  const near = likelyMisspelling(baseName(target), tree.entries(parent(target)).keys());
  const found = tree.findIgnoringCase(target) ?? (near && child(parent(target), near));
  const meant = found && spelt(listing.root, found);
  return {
    span: node.span,
    problem: `${quote(String(node.value))} does not exist`,
    remedy: meant ? `Did you mean ${quote(meant)}?` : 'Correct the path, or remove it.',
    fixes: meant ? listing.faults.change(unsafeFix, node, meant) : [],
  };
}

function fileForFolder({ faults, root }: LocalListing, node: DataNode, target: string): Fault {
  return {
    span: node.span,
    problem: `${quote(String(node.value))} is a file`,
    remedy: "List the skill's folder instead.",
    fixes: baseName(target) === SKILL_FILE ? faults.change(safeFix, node, spelt(root, parent(target))) : [],
  };
}

function folderForFile({ workspace, faults, root }: LocalListing, node: DataNode, target: string): Fault {
  const files = workspace.inventory.artifacts
    .filter(({ path }) => contains(target, path))
    .map(({ path }) => spelt(root, path));
  const written = files.map((file) => JSON.stringify(file)).join(', ');
  const isItem = typeof node.at.at(-1) === 'number';
  return {
    span: node.span,
    problem: `${quote(String(node.value))} is a folder`,
    remedy: 'List each .md file in it instead.',
    fixes: files.length
      ? faults.replace(unsafeFix, 'List its files', node.span, isItem ? written : `[${written}]`)
      : [],
  };
}

function reportOnPath(
  listing: Listing,
  { names, usual, kind }: Component,
  node: DataNode,
): FileReport | undefined {
  const { workspace, faults, rules, root } = listing;
  const written = String(node.value);
  if (!startsAtRoot(written) || (written === '.' && kind !== 'skill'))
    return faults.report(rules.malformedPath, barePathFault(listing, node));
  if (root === undefined) return undefined;

  const local = { ...listing, root };
  const target = targetOf(root, node);
  if (!contains(root, target)) {
    const problem = `${quote(written)} points outside the plugin`;
    return faults.report(rules.deadPath, {
      span: node.span,
      problem,
      remedy: 'Move the files into its folder.',
    });
  }
  const missing = missingPathFault(local, node, target);
  if (missing && workspace.tree.findIgnoringCase(target) !== undefined)
    return faults.report(warning('does not find it on Linux'), missing);
  const isBoilerplate = relative(root, target) === usual && !missing?.fixes?.length;
  if (missing) return faults.report((isBoilerplate && rules.absentComponent) || rules.deadPath, missing);
  if (names?.only === 'folder' && workspace.tree.isFile(target))
    return faults.report(names.outcome, fileForFolder(local, node, target));
  if (names?.only === 'file' && workspace.tree.isFolder(target))
    return faults.report(names.outcome, folderForFile(local, node, target));
  if (names?.only === 'file' && !target.endsWith('.md'))
    return faults.report(names.outcome, { span: node.span, problem: `${quote(written)} must be a .md file` });
  return undefined;
}

/** The faults in the paths of a manifest, or of a marketplace's entry. */
export function* listedPathReports(listing: Listing, declared: DataNode): Iterable<FileReport> {
  const { faults, rules } = listing;
  for (const component of rules.components) {
    const { key, mayBeInline } = component;
    const odd = oneOrMany(nodeAt(declared, key)).find(
      ({ value }) =>
        typeof value !== 'string' &&
        !(mayBeInline && isRecord(value)) &&
        !(rules.allowsNull && value === null),
    );
    const problem = `${quote(key)} must be a path or a list of paths`;
    if (odd) yield faults.report(rules.malformedPath, { span: markFor(odd), problem });
    for (const node of pathsListedIn(declared, component)) {
      const report = reportOnPath(listing, component, node);
      if (report) yield report;
    }
  }
}
