import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { baseName, child, contains, isOutside, parent } from '../support/paths';
import { folderOf, SKILL_FILE, type Artifact } from '../workspace/artifact';
import { nestedRepositoryOf } from '../workspace/repositories';
import { BLOCK_FILES, syncStateOf } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';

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
  return workspace.tree.unfollowed(home);
}

/** Like `homeOf`, for a rename or a deletion, which stay out of other repositories. */
export function ownHomeOf(workspace: Workspace, artifact: Artifact): string {
  const home = homeOf(workspace, artifact);
  const repository = nestedRepositoryOf(workspace.tree, home);
  if (repository)
    throw new UserError(
      `${artifact.path} belongs to the repository in ${repository}. Run the command there.`,
    );
  return home;
}

/** This repository's own links, each by the one path that passes through no other. */
export const ownLinks = ({ inventory, tree }: Workspace): string[] =>
  unique(inventory.links.map((link) => tree.unfollowed(link))).filter(
    (link) => !isOutside(link) && !nestedRepositoryOf(tree, link),
  );

/** The links elsewhere that lead to an artifact or into its folder. */
export const linksTo = (workspace: Workspace, home: string): string[] =>
  ownLinks(workspace).filter(
    (link) => !contains(home, link) && contains(workspace.tree.realPath(home), workspace.tree.realPath(link)),
  );

/** The folders or files that sync wrote for it. */
export function copiesOf(workspace: Workspace, artifact: Artifact): string[] {
  const { tree } = workspace;
  const state = syncStateOf(workspace);
  return [...(state instanceof Error ? [] : state)]
    .filter(
      ([path, { source }]) =>
        !BLOCK_FILES.includes(path) && tree.realPath(source) === tree.realPath(artifact.path),
    )
    .filter(([path]) => tree.isFile(path) && tree.realPath(path) === path)
    .flatMap(([path]) => {
      if (artifact.kind !== 'skill') return path;
      return baseName(path) === SKILL_FILE ? parent(path) : [];
    });
}
