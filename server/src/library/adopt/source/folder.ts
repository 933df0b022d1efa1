import { existsSync, lstatSync, readdirSync, readlinkSync, type Stats } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join as joinNative } from 'node:path';
import { causeOf } from '../../../support/errors';
import { child, isOutside } from '../../../support/paths';
import { portableRelative, resolveLinks } from '../../../workspace/disk-files';
import { PLUGIN_MARKERS } from '../plugin/root';
import { isLeftOut } from './names';
import { emptyFolder, SourceTree, type OpenSource, type SourceEntry } from './tree';

const READ_BY_ALL = 0o044;

const privateModeOf = ({ mode }: Stats): number | undefined =>
  (mode & READ_BY_ALL) === READ_BY_ALL ? undefined : mode & 0o755;

function entryAt(absolute: string): SourceEntry {
  const stats = lstatSync(absolute);
  if (stats.isDirectory()) return { ...emptyFolder(), privateMode: privateModeOf(stats) };
  if (stats.isSymbolicLink()) {
    const written = readlinkSync(absolute);
    // An absolute link, as every junction is, may still stay inside the source.
    const target = isAbsolute(written) ? portableRelative(dirname(absolute), resolveLinks(written)) : written;
    return { kind: 'link', target };
  }
  if (!stats.isFile()) return { kind: 'odd', fault: 'is a device, a pipe or a socket' };
  return {
    kind: 'file',
    size: stats.size,
    isExecutable: (stats.mode & 0o100) !== 0,
    privateMode: privateModeOf(stats),
    read: () => readFile(absolute),
  };
}

function listingAt(absolute: string): { entry: SourceEntry; names: string[] } {
  try {
    const entry = entryAt(absolute);
    return { entry, names: entry.kind === 'folder' ? readdirSync(absolute) : [] };
  } catch (error) {
    return { entry: { kind: 'odd', fault: `cannot be read: ${causeOf(error)}` }, names: [] };
  }
}

function pluginAround(folder: string): string | undefined {
  const above = dirname(folder);
  if (above === folder) return undefined;
  return PLUGIN_MARKERS.some((marker) => existsSync(joinNative(above, marker))) ? above : pluginAround(above);
}

export function openFolder(given: string): OpenSource {
  const root = resolveLinks(given);
  const tree = new SourceTree();
  const visit = (folder: string, names: readonly string[]): void => {
    for (const name of names.filter((one) => !isLeftOut(one))) {
      const path = child(folder, name);
      const listing = listingAt(joinNative(root, path));
      tree.add(path, listing.entry);
      visit(path, listing.names);
    }
  };
  tree.top.privateMode = privateModeOf(lstatSync(root));
  visit('', readdirSync(root));
  const plugin = pluginAround(root);
  const isInPluginAround = (path: string): boolean => {
    const absolute = joinNative(root, path);
    return plugin !== undefined && !isOutside(portableRelative(plugin, absolute)) && existsSync(absolute);
  };
  return { tree, scope: '', isInPluginAround, close: () => Promise.resolve() };
}
