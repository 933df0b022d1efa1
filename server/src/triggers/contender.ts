import { parseWholeYaml } from '../documents/frontmatter';
import type { Range, Span } from '../documents/text';
import { POLICIES } from '../hosts';
import type { HostId, Policy } from '../hosts/types';
import { groupBy } from '../support/collections';
import { HOME, baseName, child, contains, parent, selfAndAncestors } from '../support/paths';
import { detached } from '../support/wording';
import { folderOf, hostOf, isGeneratorSource, isLoose, type Artifact } from '../workspace/artifact';
import { kept } from '../workspace/cache/kept';
import { matchesPatterns } from '../workspace/config';
import { nameOf, sourceOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';

/** One listing of skills that an agent picks from. */
interface Audience {
  host: HostId;
  listing: string;
  scope: string;
  /** Whether the skill is meant for this listing, rather than also picked up by it. */
  isTarget: boolean;
}

/** What an agent knows of a skill when it picks one. */
export interface Listing {
  name: string;
  /** The description, then `when_to_use`. */
  text: string;
  paths: string[];
}

/** A skill that an agent may pick by itself. */
export interface Contender extends Listing {
  artifact: Artifact;
  /** Where the description is written. */
  span: Span;
  range: Range;
  audiences: Audience[];
}

function audiencesOf(artifact: Artifact): Audience[] {
  if (isLoose(artifact)) {
    const above = parent(folderOf(artifact));
    const collection = selfAndAncestors(above).find((folder) => baseName(folder) === 'skills') ?? above;
    return [{ host: hostOf(artifact), listing: `folder ${collection}`, scope: '', isTarget: true }];
  }
  return artifact.placements.map(({ reader, location, scope }) => ({
    host: reader.host.id,
    // Plugins are installed one by one, so two of them need never meet.
    listing: location.base === 'plugin' ? `plugin ${scope}` : reader.host.id,
    scope,
    isTarget: artifact.targets.includes(reader),
  }));
}

export function isManualByPolicy(workspace: Workspace, skill: Artifact, { file, keys }: Policy): boolean {
  const metadata = workspace.document(child(folderOf(skill), file));
  return metadata !== undefined && parseWholeYaml(metadata.text).at(keys)?.value === false;
}

export function isManualOnly(workspace: Workspace, skill: Artifact): boolean {
  const frontmatter = workspace.document(skill.path)?.frontmatter;
  if (isGeneratorSource(skill)) return frontmatter?.flag('disableModelInvocation') === true;
  const policies = isLoose(skill) ? POLICIES : [skill.targets[0].format.policy ?? []].flat();
  return (
    frontmatter?.flag('disable-model-invocation') === true ||
    policies.some((policy) => isManualByPolicy(workspace, skill, policy))
  );
}

const listingIn = kept(
  'listing',
  (workspace, artifact): Omit<Contender, 'artifact' | 'audiences'> | undefined => {
    const document = workspace.document(artifact.path);
    const span = document?.frontmatter.get('description')?.span;
    const description = document?.frontmatter.text('description');
    if (!document || !span || !description || isManualOnly(workspace, artifact)) return undefined;
    const { frontmatter } = document;
    const paths = frontmatter.get('paths')?.value;
    return {
      span: { start: span.start, end: span.end },
      range: document.rangeOf(span),
      name: nameOf(workspace, artifact),
      text: detached([description, frontmatter.text('when_to_use')].filter(Boolean).join('\n')),
      paths: [paths]
        .flat()
        .filter((path) => typeof path === 'string')
        .map(detached),
    };
  },
);

export const contenderOf = tracked((workspace, artifact: Artifact): Contender | undefined => {
  const listing = listingIn(workspace, artifact);
  if (!listing) return undefined;
  const { span, range, name, text, paths } = listing;
  return { artifact, span, range, name, text, paths, audiences: audiencesOf(artifact) };
});

/** One for each skill. Its linked and generated copies only widen its audience. */
export const contendersIn = (workspace: Workspace): readonly Contender[] =>
  contendersOf(workspace, workspace.inventory);

const copiesBySource = tracked((workspace, inventory: Inventory) => {
  const skills = inventory.artifacts.filter(
    ({ kind, path }) => kind === 'skill' && !matchesPatterns(workspace.config.ignore, path),
  );
  return [...groupBy(skills, (skill) => sourceOf(workspace, skill))];
});

const contenderFor = tracked((workspace, [source, copies]: [Artifact, Artifact[]]) => {
  const contender = source.kind === 'skill' ? contenderOf(workspace, source) : undefined;
  return contender && copies.length > 1
    ? { ...contender, audiences: copies.flatMap(audiencesOf) }
    : contender;
});

const contendersOf = tracked((workspace, inventory: Inventory): Contender[] =>
  copiesBySource(workspace, inventory)
    .map((group) => contenderFor(workspace, group))
    .filter((contender) => contender !== undefined),
);

/** Whether one agent sees both, as two skills rather than as copies of one. */
export function compete(a: Pick<Contender, 'name' | 'audiences'>, b: Contender): boolean {
  const isNested = (x: string, y: string): boolean => x === HOME || contains(x, y);
  return (
    a.name !== b.name &&
    a.audiences.some((x) =>
      b.audiences.some(
        (y) =>
          x.listing === y.listing &&
          (x.isTarget || y.isTarget) &&
          (isNested(x.scope, y.scope) || isNested(y.scope, x.scope)),
      ),
    )
  );
}
