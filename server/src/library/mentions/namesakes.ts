import type { NameMention } from '../../documents/name-mentions';
import { unique } from '../../support/collections';
import { isInHome } from '../../support/paths';
import { sourceOf } from '../../workspace/identity';
import { artifactsByName, fitsMention, nearnessOf } from '../../workspace/names';
import { nestedRepositoryOf } from '../../workspace/repositories';
import type { Certainty, Occurrence } from './occurrence';

/** Whether a name means the artifact that is sought, rather than another that answers to it. */
export function amongNamesakes(
  { workspace, artifact, path, name }: Occurrence,
  mention: Pick<NameMention, 'form' | 'label' | 'qualifier'>,
): Certainty {
  const candidates = unique([artifact, ...(artifactsByName(workspace).get(name) ?? [])]).filter(
    (one) =>
      !isInHome(one.path) &&
      !nestedRepositoryOf(workspace.tree, one.path) &&
      fitsMention(workspace, one, mention) &&
      (mention.label === undefined || one.kind === mention.label || one === artifact) &&
      (one.kind !== 'rule' || (mention.label === undefined && mention.form !== 'slash')),
  );
  const nearest = (isOwn: boolean): number =>
    Math.max(
      -Infinity,
      ...candidates
        .filter((one) => (sourceOf(workspace, one) === artifact) === isOwn)
        .map((one) => nearnessOf(path, one.path)),
    );
  if (nearest(true) === nearest(false)) return 'doubtful';
  return nearest(true) > nearest(false) ? 'sure' : 'unrelated';
}
