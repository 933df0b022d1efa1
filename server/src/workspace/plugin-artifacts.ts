import type { HostId } from '../hosts/types';
import { unique } from '../support/collections';
import { baseName, contains, join } from '../support/paths';
import { classify, SKILL_FILE, type Artifact } from './artifact';
import { componentOf } from './plugin-contents';
import type { Plugin } from './plugins';
import type { Tree } from './tree';

/** The artifact that a listed file would be in the plugin's usual folder. */
function asListed(
  path: string,
  plugin: Plugin,
  tree: Tree,
  configured: readonly HostId[],
): Artifact | undefined {
  const { kind, usual } = componentOf(plugin, path, tree) ?? {};
  if (!kind || !usual) return undefined;
  const usualPath = join(plugin.root, usual, kind === 'skill' ? `listed/${SKILL_FILE}` : baseName(path));
  const artifact = classify(usualPath, [plugin], configured);
  return artifact?.kind === kind ? { ...artifact, path } : undefined;
}

function merged(first: Artifact, second: Artifact): Artifact {
  const [owner] = first.targets;
  const others = unique([...first.targets, ...second.targets]).filter((reader) => reader !== owner);
  return { ...first, placements: [...first.placements, ...second.placements], targets: [owner, ...others] };
}

/** Like `classify`, but by what the manifests of the plugins around the file say. */
export function classifyAmong(
  path: string,
  plugins: readonly Plugin[],
  tree: Tree,
  configured: readonly HostId[],
): Artifact | undefined {
  const around = plugins.filter(({ root }) => contains(root, path));
  const loaders = around.filter((plugin) => componentOf(plugin, path, tree));
  // A file in a usual folder that no plugin loads is still meant for those plugins.
  let artifact = classify(path, loaders.length ? loaders : around, configured);

  for (const plugin of loaders) {
    if (artifact?.placements.some(({ reader }) => reader.host.id === plugin.host)) continue;
    const listed = asListed(path, plugin, tree, configured);
    if (!listed) continue;
    if (!artifact?.placements.length) artifact = listed;
    else if (artifact.kind === listed.kind) {
      const comesFirst = plugin === loaders[0] && artifact.placements.every(({ location }) => location.base);
      artifact = comesFirst ? merged(listed, artifact) : merged(artifact, listed);
    }
  }
  return artifact;
}
