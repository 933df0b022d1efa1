import { itemsIn, markFor, nodeAt, textAt, type DataNode } from '../../documents/data-tree';
import { unconfirmed } from '../../hosts/fields';
import type { MarketplaceRules } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { contains } from '../../support/paths';
import { list, quote } from '../../support/wording';
import {
  baseOf,
  folderOfEntry,
  isAddress,
  localSourceOf,
  startsAtRoot,
  type Marketplace,
  type Plugin,
} from '../../workspace/plugins';
import { unsafeFix, type Check } from '../check';
import { FileFaults, type Fault, type FileReport } from './faults';
import { barePathFault, listedPathReports, missingPathFault, type Listing } from './listed-paths';

function remoteSourceFault(entry: DataNode, { sources, localSource }: MarketplaceRules): Fault | undefined {
  const source = nodeAt(entry, 'source');
  if (!source) return { span: entry.keySpan, problem: 'This entry has no "source"' };
  const type = textAt(source, 'source');
  const known = new Map(Object.entries({ ...sources, ...(localSource && { [localSource]: ['path'] }) }));
  const needed = known.get(type ?? '');
  if (!needed && sources) {
    const problem = `A source must be a path that starts with "./", or a map whose "source" is ${list([...known.keys()], 'or')}`;
    return { span: markFor(nodeAt(source, 'source') ?? source), problem };
  }
  const lacking = (needed ?? []).filter((key) => !textAt(source, key)).map(quote);
  return lacking.length
    ? { span: source.keySpan, problem: `A ${type} source needs ${list(lacking)}` }
    : undefined;
}

function* sourceReports(listing: Listing, marketplace: Marketplace, entry: DataNode): Iterable<FileReport> {
  const { faults } = listing;
  const rules = marketplace.rules.marketplace;
  const node = localSourceOf(entry, rules);
  const folder = folderOfEntry(marketplace, entry);
  const written = String(node?.value);
  const local = { ...listing, root: marketplace.root };
  let fault: Fault | undefined;
  if (!node) fault = remoteSourceFault(entry, rules);
  else if (isAddress(written)) {
    const source = { source: 'url', url: written };
    fault = {
      span: node.span,
      problem: 'A source given as a string must be a folder in this marketplace, not a URL',
      remedy: 'Write it as {"source": "url", "url": …}.',
      fixes: faults.set(unsafeFix, 'Make it a url source', [...entry.at, 'source'], source),
    };
  } else if (folder === undefined || (!startsAtRoot(written) && baseOf(marketplace) === undefined))
    fault = barePathFault(local, node);
  else if (contains(marketplace.root, folder)) fault = missingPathFault(local, node, folder);
  else
    yield faults.report(unconfirmed(rules.entryLost), {
      span: node.span,
      problem: `${quote(written)} points outside the marketplace`,
      remedy: 'Paths are relative to the root of the marketplace, not to this file.',
    });
  if (fault) yield faults.report(rules.entryLost, fault);
}

/** What an entry and its plugin's manifest do to each other. */
function* manifestReports(
  { workspace, faults }: Listing,
  plugin: Plugin,
  entry: DataNode,
): Iterable<FileReport> {
  const { manifest, rules, root } = plugin;
  const { overlay, needsManifest, entryLost } = rules.marketplace;
  const strict = nodeAt(entry, 'strict');
  const clashing = overlay?.clashing.filter((key) => nodeAt(entry, key)) ?? [];
  if (overlay && manifest && strict?.value === false && clashing.length)
    yield faults.report(overlay.outcome, {
      span: strict.span,
      problem: `With "strict": false this entry lists ${list(clashing.map(quote))}, but the plugin has a manifest too`,
      remedy: `Set "strict" to true, or delete ${manifest.path}.`,
      fixes: faults.change(unsafeFix, strict, true),
    });
  const name = nodeAt(entry, 'name');
  // An empty folder may be a submodule that is not checked out.
  if (!needsManifest || typeof name?.value !== 'string' || workspace.tree.entries(root).size === 0) return;
  const ownName = textAt(manifest?.node, 'name');
  if (!manifest)
    yield faults.report(unconfirmed(entryLost), {
      span: name.span,
      problem: `This plugin has no ${rules.manifest.path}`,
    });
  else if (ownName && ownName !== name.value)
    yield faults.report(entryLost, {
      span: name.span,
      problem: `The plugin's manifest calls it ${quote(ownName)}`,
      remedy: 'Use the same name in both.',
      fixes: faults.change(unsafeFix, name, ownName),
    });
}

export const invalidMarketplace: Check = {
  code: 'config/invalid-marketplace',
  summary: 'A marketplace, or one of its entries, lacks a field or names a path that is not there.',
  why: 'Users cannot add the marketplace or install the plugin, and "claude plugin validate" misses the dead paths.',
  remedy:
    'Add the missing field, or correct the path. A local source starts with `./` and is relative to the root of the marketplace.',
  example: {
    '.claude-plugin/marketplace.json':
      '{\n  "name": "acme",\n  "owner": { "name": "Acme" },\n  "plugins": [{ "name": "finance", "source": "finance" }]\n}\n',
    'finance/.claude-plugin/plugin.json': '{ "name": "finance" }\n',
  },

  *library(workspace) {
    const { marketplaces, plugins } = workspace.inventory;
    const byEntry = new Map(
      plugins.flatMap((plugin) => plugin.entries.map(({ node }) => [node, plugin] as const)),
    );
    for (const marketplace of marketplaces) {
      const { node, rules } = marketplace;
      if (!node) continue;
      const { format, entryValues, entryLost, overlay } = rules.marketplace;
      const faults = new FileFaults(workspace, { ...marketplace, format });
      yield* faults.breaches(node, format.values);
      for (const entry of itemsIn(nodeAt(node, 'plugins'))) {
        if (!isRecord(entry.value)) {
          const problem = 'An entry must be a map with "name" and "source"';
          yield faults.report(entryLost, { span: markFor(entry), problem });
          continue;
        }
        const plugin = byEntry.get(entry);
        const listing = { workspace, faults, rules, root: plugin?.root };
        yield* faults.breaches(entry, entryValues);
        yield* sourceReports(listing, marketplace, entry);
        if (overlay) yield* listedPathReports(listing, entry);
        if (plugin) yield* manifestReports(listing, plugin, entry);
      }
    }
  },
};
