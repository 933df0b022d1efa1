import { contentId } from '../../support/hash';
import type { Artifact } from '../artifact';
import { question } from '../facts';
import type { Inventory } from '../inventory';
import { tracked } from '../tracked';
import { SHAPES_INVENTORY, type Workspace } from '../workspace';

// What a result rests on without asking for it.

const settingsOf = tracked(({ config, options }, _inventory: Inventory): string =>
  contentId([JSON.stringify([config, options.only])]),
);

/** How the artifact is read, and under which config. */
export const signatureOf = (workspace: Workspace, { kind, scope, placements, targets }: Artifact): string =>
  [
    settingsOf(workspace, workspace.inventory),
    kind,
    scope,
    ...targets.map(({ host }) => host.id),
    ...placements.map(
      ({ reader, location, scope }) =>
        `${reader.host.id} ${reader.format.locations.indexOf(location)} ${scope}`,
    ),
  ].join();

const layoutOf = tracked((workspace, inventory: Inventory): string => {
  const { files, folders, links, brokenLinks, artifacts, configFiles, plugins } = inventory;
  const shaping = files.filter((path) => SHAPES_INVENTORY.test(path));
  return contentId(
    [
      files,
      folders,
      brokenLinks,
      links.map((link) => `${link}\0${workspace.tree.realPath(link)}`),
      artifacts.map((artifact) => `${artifact.path}\0${signatureOf(workspace, artifact)}`),
      configFiles.map(({ path }) => path),
      plugins.map(({ host, root }) => `${host} ${root}`),
      shaping.map((path) => workspace.factOfText(workspace.tree.realPath(path)).answer),
      inventory.ignoreRules,
    ].map((list) => list.join('\0')),
    32,
  );
});

export const LAYOUT = 'layout';

question(LAYOUT, (workspace) => layoutOf(workspace, workspace.inventory));
