import { Document } from '../documents/document';
import { plainText } from '../documents/encoding';
import { formatOf } from '../hosts';
import { placementsOf } from '../hosts/locations';
import type { HostId } from '../hosts/types';
import { groupBy, sum, unique } from '../support/collections';
import { parent } from '../support/paths';
import { isManualOnly } from '../triggers/contender';
import { everythingAt, landingIn } from '../workspace/all-files';
import type { Artifact } from '../workspace/artifact';
import { privacyOf } from '../workspace/privacy';
import { BLOCK_FILES, outputRecordOf, type Layout } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { formFor, isBlocked, isNewKind, nominalPathFor, pathFor, wouldLeak } from './forms';
import { currentHash } from './hashes';
import { flawIn, loads, readingOf, RUN_HOSTS, winsClash } from './reach';
import { syncSettingsOf } from './sources';

// Which copies of one source there are to be.

/** A copy, a part of a block, or the source itself. */
export interface Place {
  path: string;
  /** The hosts whose own place it is. It has the form of the first. */
  owners: HostId[];
  /** The targets that load it. */
  readers: HostId[];
  /** Those of them that can count on it. */
  served: HostId[];
  /** What goes wrong for a reader, and would not in a copy of its own. */
  flaws: Map<HostId, string>;
}

function ownPlaces(workspace: Workspace, source: Artifact, hosts: readonly HostId[]): Place[] {
  return [...groupBy(hosts, (host) => pathFor(workspace, source, host))].flatMap(([path, owners]) =>
    path === undefined ? [] : { path, owners, readers: owners, served: owners, flaws: new Map() },
  );
}

function wasThereBefore(workspace: Workspace, path: string): boolean {
  const record = outputRecordOf(workspace, path);
  return !BLOCK_FILES.includes(path) && workspace.tree.isFile(path) && (!record || record.isFound === true);
}

/** Whether any of a copy is the user's work. Sync may not remove that, so it keeps it in step. */
function isUsers(workspace: Workspace, source: Artifact, path: string): boolean {
  if (BLOCK_FILES.includes(path) || !workspace.tree.isFile(path)) return false;
  const files = source.kind === 'skill' ? everythingAt(workspace.tree, parent(path)) : [{ path }];
  return files.some(({ path: file }) => {
    const record = outputRecordOf(workspace, file);
    if (record) return record.isFound || record.hash !== currentHash(workspace, file);
    return file === path || !privacyOf(workspace).isPrivate(file);
  });
}

/** What a host would find at a place. Undefined if sync cannot put anything there. */
function documentAt(
  workspace: Workspace,
  source: Artifact,
  place: Place,
  readers: HostId[],
): Document | undefined {
  const { path, owners } = place;
  const document = workspace.document(source.path);
  if (path === source.path || !owners[0]) return document;
  const isInTheWay = isBlocked(workspace, path) || landingIn(workspace, path) !== path;
  if (isInTheWay || wouldLeak(workspace, source, owners[0], path)) return undefined;
  const { text } = formFor(workspace, source, document, owners[0], { sharers: readers });
  if (text === undefined) return undefined;
  // An original stays as it was written, which is how the source has it.
  return wasThereBefore(workspace, path) ? document : new Document(plainText(text));
}

function withReaders(workspace: Workspace, source: Artifact, place: Place, targets: HostId[]): Place {
  const spellings = [
    place.path,
    ...place.owners.flatMap((host) => nominalPathFor(workspace, source, host) ?? []),
  ];
  const readings = (host: HostId): unknown[] => spellings.map((path) => readingOf(workspace, host, path));
  const lookers = targets.filter((host) => place.owners.includes(host) || readings(host).some(Boolean));
  const document = lookers.length ? documentAt(workspace, source, place, lookers) : undefined;
  const isManual = source.kind === 'skill' && isManualOnly(workspace, source);
  const flaws = new Map<HostId, string>();
  const readers = lookers.filter((host) => {
    const reader = formatOf(host, source.kind);
    if (!document || !reader || source.kind === 'rule' || place.owners.includes(host)) return document;
    const flaw = flawIn(document, reader, isManual);
    if (flaw) flaws.set(host, flaw);
    return loads(document, reader);
  });
  const served = readers.filter((host) => place.owners.includes(host) || readings(host).includes('sure'));
  return { ...place, readers, served, flaws };
}

const subsetsOf = <T>(items: readonly T[]): T[][] =>
  items.reduce<T[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

function isEnough(places: Place[], host: HostId, source: Artifact): boolean {
  // Another copy mends a flaw only if the host is sure to prefer it.
  const needsOwn = winsClash(host, source.kind) && places.some(({ flaws }) => flaws.has(host));
  return places.some(({ owners, served }) => served.includes(host) && (!needsOwn || owners.includes(host)));
}

/** Fewest copies first; then fewest read twice; then the targets' own folders; then the most widely read. */
const costsOf = (places: Place[], targets: HostId[]): number[] => [
  places.length,
  sum(places.map(({ readers }) => readers.length)),
  places.filter(({ owners }) => !owners.some((host) => targets.includes(host))).length,
  -sum(places.map(({ path }) => placementsOf(path, []).length)),
];

const compareCosts = (a: number[], b: number[]): number =>
  a.map((cost, at) => cost - (b[at] ?? 0)).find((difference) => difference !== 0) ?? 0;

function fewestPlaces(workspace: Workspace, source: Artifact, targets: HostId[]): Place[] {
  const own = ownPlaces(workspace, source, unique([...targets, ...RUN_HOSTS]));
  const inPlace: Place = { path: source.path, owners: [], readers: [], served: [], flaws: new Map() };
  const all = (own.some(({ path }) => path === source.path) ? own : [inPlace, ...own]).map((place) =>
    withReaders(workspace, source, place, targets),
  );
  const reachable = targets.filter((host) => isEnough(all, host, source));
  // A host that no place can reach keeps its own, so that the user hears why.
  const isSettled = ({ path, owners }: Place): boolean =>
    path === source.path ||
    owners.some(
      (host) =>
        targets.includes(host) &&
        (!RUN_HOSTS.includes(host) || !reachable.includes(host) || isUsers(workspace, source, path)),
    );
  const settled = all.filter(isSettled);
  const [best = settled] = subsetsOf(all.filter((place) => !settled.includes(place) && place.served.length))
    .map((more) => all.filter((place) => settled.includes(place) || more.includes(place)))
    .filter((places) => reachable.every((host) => isEnough(places, host, source)))
    .map((places) => ({ places, costs: costsOf(places, targets) }))
    .sort((a, b) => compareCosts(a.costs, b.costs))
    .map(({ places }) => places);
  return best;
}

const targetsOf = (workspace: Workspace): HostId[] => syncSettingsOf(workspace)?.to ?? [];

export const PLACES: Record<Layout, (workspace: Workspace, source: Artifact) => Place[]> = {
  shared: tracked((workspace, source: Artifact) => fewestPlaces(workspace, source, targetsOf(workspace))),
  separate: tracked((workspace, source: Artifact) =>
    ownPlaces(
      workspace,
      source,
      targetsOf(workspace).filter((host) => !isNewKind(host, source.kind)),
    ),
  ),
};
