import { HOSTS } from '../../../hosts';
import { unique } from '../../../support/collections';
import { baseName, parent, selfAndAncestors } from '../../../support/paths';
import type { SourceTree } from '../source/tree';

export const PLUGIN_MARKERS = unique(Object.values(HOSTS).flatMap(({ pluginMarker }) => pluginMarker ?? []));

/** The folders that may be the root of a skill's plugin, likeliest first. Empty if the source shows no plugin. */
export function pluginRootsOf(tree: SourceTree, skillFolder: string): string[] {
  const above = selfAndAncestors(skillFolder);
  const marked = above.find((folder) => PLUGIN_MARKERS.some((marker) => tree.holds(folder, marker)));
  if (marked === undefined) return [];
  // A plugin that a marketplace lists needs no manifest, and shows only by its skills folder.
  const listed = above.slice(0, above.indexOf(marked)).find((folder) => baseName(folder) === 'skills');
  return unique([listed === undefined ? marked : parent(listed), marked]);
}
