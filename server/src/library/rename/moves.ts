import type { StagedFiles } from '../../changes/staged-files';
import { unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { baseName, child, contains, parent } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { hostOf, type Artifact } from '../../workspace/artifact';
import { defaultNameOf, nameOf, sourceOf } from '../../workspace/identity';
import { targetOf } from '../../workspace/links';
import { artifactsByName } from '../../workspace/names';
import { privacyOf } from '../../workspace/privacy';
import type { Workspace } from '../../workspace/workspace';
import { assertValidName } from '../create/artifact';
import { copiesOf, linksTo, ownHomeOf, ownLinks } from '../homes';

export interface Move {
  from: string;
  to: string;
}

/** The links that stand in for it under its own name. For a linked SKILL.md, that is the folder around the link. */
function namesakeLinks(workspace: Workspace, artifact: Artifact, home: string): string[] {
  const { tree } = workspace;
  const name = defaultNameOf(workspace, artifact);
  return linksTo(workspace, home).flatMap((link) => {
    const real = tree.realPath(link);
    if (real === tree.realPath(home)) return baseName(link).split('.')[0] === name ? link : [];
    return real === tree.realPath(artifact.path) && baseName(parent(link)) === name ? parent(link) : [];
  });
}

/** Its own folder or file first, then its links and sync's copies. Those whose names stay are listed too. */
export function movesFor(workspace: Workspace, artifact: Artifact, name: string): [Move, ...Move[]] {
  assertValidName(name);
  const old = defaultNameOf(workspace, artifact);
  const moveOf = (from: string): Move => {
    const step = baseName(from);
    const at = artifact.kind === 'skill' ? step.indexOf(old) : step.lastIndexOf(`${old}.`);
    const to = at < 0 ? from : child(parent(from), step.slice(0, at) + name + step.slice(at + old.length));
    const taken = workspace.tree.findIgnoringCase(to);
    if (taken !== undefined && taken !== from) throw new UserError(`${taken} already has that name.`);
    return { from, to };
  };
  const home = ownHomeOf(workspace, artifact);
  const namesake = artifactsByName(workspace)
    .get(name)
    ?.find(
      (other) =>
        sourceOf(workspace, other) !== artifact &&
        other.scope === artifact.scope &&
        hostOf(other) === hostOf(artifact) &&
        other.kind === artifact.kind,
    );
  if (namesake) throw new UserError(`${namesake.path} already has that name.`);
  if (old === name && nameOf(workspace, artifact) === name)
    throw new UserError(`It is already named ${quote(name)}.`);
  const others = unique([...namesakeLinks(workspace, artifact, home), ...copiesOf(workspace, artifact)]);
  return [moveOf(home), ...others.filter((path) => !contains(home, path)).map(moveOf)];
}

/** Changes only the step of a link's target that is renamed, so that an absolute link or a junction stays one. */
export function stageRetargets(workspace: Workspace, staged: StagedFiles, moves: readonly Move[]): void {
  const { files, tree } = workspace;
  for (const link of ownLinks(workspace)) {
    const written = files.readLink(link) ?? '';
    const target = written.replace(/[^\\/]+/g, (step, at: number) => {
      if (!moves.some(({ from }) => baseName(from) === step)) return step;
      const reached = tree.unfollowed(targetOf(files, link, written.slice(0, at + step.length)));
      return baseName(moves.find(({ from }) => from === reached)?.to ?? step);
    });
    if (target !== written) staged.putLink(link, target);
  }
}

/** A pattern that cannot follow, such as one in .git/info/exclude, would leave a private file open to the next commit. */
export function assertStaysIgnored(before: Workspace, after: Workspace, { from, to }: Move): void {
  const exposed = (path: string): string[] => {
    const moved = to + path.slice(from.length);
    if (privacyOf(before).isIgnored(path)) return privacyOf(after).isIgnored(moved) ? [] : [moved];
    const isEntered = !before.tree.entry(path)?.isLink && baseName(path) !== 'node_modules';
    return isEntered
      ? [...before.tree.entries(path).keys()].flatMap((name) => exposed(child(path, name)))
      : [];
  };
  const paths = exposed(from);
  if (paths.length)
    throw new UserError(
      `Nothing was renamed, because git would no longer ignore ${list(paths, 'and', 5)}. Add a pattern for the new path first.`,
    );
}
