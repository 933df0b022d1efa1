import { groupBy, maxBy, unique } from '../support/collections';
import { nameSimilarity } from '../support/nearest';
import { baseName, child, contains, isOutside } from '../support/paths';
import { isGeneratorSource, type Artifact } from '../workspace/artifact';
import { copyOf, defaultNameOf, nameOf, sourceOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import type { FeedbackRecord } from './record';

type About = Pick<FeedbackRecord, 'artifact' | 'scope' | 'category' | 'host'>;

/** What a refinement may edit: sources within the workspace, never generated copies. */
export const editableArtifacts = (workspace: Workspace): readonly Artifact[] =>
  editableIn(workspace, workspace.inventory);

const editableIn = tracked((workspace, { artifacts }: Inventory) =>
  artifacts.filter(
    (artifact) =>
      artifact.kind !== 'skill-metadata' &&
      workspace.document(artifact.path)?.syntax === 'markdown' &&
      !isOutside(workspace.tree.realPath(artifact.path)) &&
      !copyOf(workspace, artifact),
  ),
);

const readersOf = tracked((workspace, { artifacts }: Inventory) => {
  const copies = groupBy(artifacts, (artifact) => sourceOf(workspace, artifact));
  return (source: Artifact): string[] =>
    (copies.get(source) ?? []).flatMap(({ placements }) => placements.map(({ reader }) => reader.host.id));
});

/** Whether the agent in which the feedback arose reads the file, or a copy of it. True where that agent is unknown. */
export const isReadBy = (workspace: Workspace, artifact: Artifact, { host }: Pick<About, 'host'>): boolean =>
  host === undefined || readersOf(workspace, workspace.inventory)(artifact).includes(host);

const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^[/$]|^[\w-]+:/, '')
    .replace(/\.mdc?$/, '');

/** The skill or rule that feedback names. The name is only ever compared, never used as a path. */
export function findTarget(
  workspace: Workspace,
  { artifact: name, scope, category, host }: About,
): Artifact | undefined {
  if (name === null) return undefined;
  const editable = editableArtifacts(workspace);
  const { byPath } = workspace.inventory;
  const named = byPath.get(child(scope, name.replaceAll('\\', '/').replace(/^\.\//, '')));
  const source = named && sourceOf(workspace, named);
  if (source && editable.includes(source)) return source;

  const wanted = plain(name);
  const closeness = (artifact: Artifact): number => {
    const names = [nameOf(workspace, artifact), baseName(defaultNameOf(workspace, artifact))].map(plain);
    if (artifact.kind === 'memory' && artifact.scope !== scope) return 0;
    return names.includes(wanted)
      ? 2
      : Number(isGeneratorSource(artifact) && names.includes(`codi-${wanted}`));
  };
  const preferredKind =
    category.startsWith('trigger-') || category.endsWith('-step') || category === 'contribution'
      ? 'skill'
      : 'rule';
  return maxBy(
    editable.filter((artifact) => contains(scope, artifact.path) && closeness(artifact) > 0),
    (artifact) =>
      closeness(artifact) * 32 +
      Number(isReadBy(workspace, artifact, { host })) * 16 +
      Number(artifact.scope === scope) * 8 +
      Number(isGeneratorSource(artifact)) * 4 +
      Number(artifact.kind === preferredKind) * 2 +
      Number(artifact.placements.length > 0),
  );
}

const MOST_SUGGESTIONS = 3;
const LEAST_SIMILARITY = 0.3;

export function nearestNames(workspace: Workspace, name: string): string[] {
  return unique(editableArtifacts(workspace).map((artifact) => nameOf(workspace, artifact)))
    .map((candidate) => ({ candidate, similarity: nameSimilarity(name.slice(0, 100), candidate) }))
    .filter(({ similarity }) => similarity >= LEAST_SIMILARITY)
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}
