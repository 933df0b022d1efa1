import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { likelyMisspelling } from '../support/nearest';
import { isInHome, join } from '../support/paths';
import { list, quote } from '../support/wording';
import { SKILL_FILE, type Artifact } from '../workspace/artifact';
import { defaultNameOf, nameOf, sourceOf } from '../workspace/identity';
import { nestedRepositoryOf } from '../workspace/repositories';
import type { Workspace } from '../workspace/workspace';

/** The source that a name or path stands for. Throws if there is none, or more than one that `fits` the job. */
export function artifactNamed(
  workspace: Workspace,
  given: string,
  paths: readonly string[] = [given],
  fits: (artifact: Artifact) => boolean = () => true,
): Artifact {
  const { artifacts, byPath } = workspace.inventory;
  const own = artifacts.filter(({ kind, path }) => kind !== 'skill-metadata' && !isInHome(path));
  const atPath = paths
    .flatMap((path) => byPath.get(join(path)) ?? byPath.get(join(path, SKILL_FILE)) ?? [])
    .slice(0, 1);
  const namesakes = own.filter(
    (one) => nameOf(workspace, one) === given || defaultNameOf(workspace, one) === given,
  );
  const ours = namesakes.filter(({ path }) => !nestedRepositoryOf(workspace.tree, path));
  const named = ours.length ? ours : namesakes;
  const found = unique((named.length ? named : atPath).map((one) => sourceOf(workspace, one)));
  const skills = found.filter(({ kind }) => kind === 'skill');
  const candidates = skills.length ? skills : found;
  const [only, second] = candidates.some(fits) ? candidates.filter(fits) : candidates;
  if (only && !second) return only;
  if (only)
    throw new UserError(
      `${quote(given)} could be ${list(
        found.map(({ path }) => path),
        'or',
        5,
      )}. Give the path.`,
    );
  const nearest = likelyMisspelling(
    given,
    own.map((one) => nameOf(workspace, one)),
  );
  throw new UserError(
    `There is no skill or rule named ${quote(given)}.${nearest ? ` Did you mean ${quote(nearest)}?` : ''}`,
  );
}
