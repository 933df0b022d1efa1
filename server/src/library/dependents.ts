import { plan, type Plan } from '../changes/plan';
import { touches } from '../documents/text';
import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { child, contains, isOutside, parent } from '../support/paths';
import { count, quote } from '../support/wording';
import { stageCatalogEntries } from '../sync/catalog';
import { everythingAt } from '../workspace/all-files';
import { folderOf, type Artifact } from '../workspace/artifact';
import { defaultNameOf, nameOf } from '../workspace/identity';
import { syncedSpanIn } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { adoptionAt } from './adopt/records';
import { usagesOf, type Usage } from './usages';

/** What moves or goes with an artifact: a skill's folder, or else its file. */
export function homeOf(workspace: Workspace, artifact: Artifact): string {
  const home = artifact.kind === 'skill' ? folderOf(artifact) : artifact.path;
  if (artifact.kind === 'memory')
    throw new UserError(`Agents find ${artifact.path} by its name, so use the Explorer for it.`);
  if (
    home === '' ||
    workspace.inventory.plugins.some(({ root }) => root === home) ||
    workspace.tree.entry(child(home, '.git'))
  )
    throw new UserError(`${artifact.path} shares its folder with a whole repository or plugin.`);
  if (isOutside(workspace.tree.realPath(home))) throw new UserError(`${home} leads outside the workspace.`);
  return home;
}

export const namesOf = (workspace: Workspace, artifact: Artifact): string[] =>
  unique([nameOf(workspace, artifact), defaultNameOf(workspace, artifact)]);

/** The usages of an artifact, or of any of its files. What sync wrote is left to sync. */
export function usagesOfArtifact(workspace: Workspace, artifact: Artifact): Usage[] {
  const home = workspace.tree.realPath(homeOf(workspace, artifact));
  return usagesOf(workspace, namesOf(workspace, artifact), (target) => contains(home, target)).filter(
    ({ page, span }) => {
      const synced = syncedSpanIn(page.document);
      return !isOutside(workspace.tree.realPath(page.path)) && !(synced && touches(synced, span.start));
    },
  );
}

/** The links elsewhere that lead to an artifact or into its folder. */
export function linksTo({ inventory, tree }: Workspace, home: string): string[] {
  return [...inventory.folders, ...inventory.files].filter(
    (path) =>
      !isOutside(path) &&
      !contains(home, path) &&
      tree.entry(path)?.isLink &&
      tree.realPath(parent(path)) === parent(path) &&
      contains(tree.realPath(home), tree.realPath(path)),
  );
}

export function planDelete(workspace: Workspace, artifact: Artifact): Plan {
  const [home, name] = [homeOf(workspace, artifact), nameOf(workspace, artifact)];
  const { tree } = workspace;
  const dependents = unique(
    usagesOfArtifact(workspace, artifact)
      .filter(({ page }) => !contains(home, page.path))
      .map(({ page, span }) => `${page.path}:${page.document.lineAt(span.start) + 1}`),
  );
  const own = everythingAt(tree, home);
  const nested = own
    .filter(({ path }) => path !== artifact.path && workspace.inventory.byPath.get(path)?.kind === 'skill')
    .map(({ path }) => path);
  const result = plan(workspace, `Delete ${name}`, (staged) => {
    for (const path of linksTo(workspace, home)) staged.putLink(path, undefined);
    if (artifact.kind === 'skill') staged.move(home);
    else staged.put(home, undefined);
    const adoption = adoptionAt(workspace, home);
    if (adoption) staged.put(adoption.file, undefined);
    stageCatalogEntries(workspace, staged);
    return [
      ...dependents.map((place) => `Used by ${place}`),
      ...nested.map((path) => `Also deletes the skill ${path}`),
    ];
  });
  const reasons = [
    dependents.length && `is used in ${count(dependents.length, 'place')}`,
    nested.length && `holds ${count(nested.length, 'other skill')}`,
  ].filter(Boolean);
  return {
    ...result,
    acknowledgement: reasons.length ? `${quote(name)} ${reasons.join(', and ')}.` : undefined,
  };
}
