import type { Document } from '../documents/document';
import { encode } from '../documents/encoding';
import { formatOf, HOSTS, POLICIES, type HostFormat } from '../hosts';
import type { HostId, Policy } from '../hosts/types';
import { unique } from '../support/collections';
import { child, contains, isMarkdown, join, parent, relative } from '../support/paths';
import { isManualOnly } from '../triggers/contender';
import { bytesOf, isText } from '../workspace/all-files';
import { folderOf, type Artifact } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { shipmentOf } from '../workspace/shipping';
import { BLOCK_FILES, type Layout } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { dialectOf, formFor, wouldLeak } from './forms';
import { hashOf } from './hashes';
import { PLACES, type Place } from './places';
import { winsClash } from './reach';
import { rebased } from './render/paths';
import { withManualPolicy } from './render/skill';
import { syncSettingsOf } from './sources';

/** A file, or a block in one, as sync would write it. */
export interface Output {
  path: string;
  source: string;
  sourceHash: string;
  bytes: Uint8Array;
  hash: string;
  /** Undefined for a bundled file or a block. */
  reader?: HostFormat;
  /** With a SKILL.md, the folders of the source's bundle. */
  folders?: readonly string[];
  /** A link of the user's stands at the path or above it, so sync compares the file but never writes it. */
  isBehindLink?: boolean;
  /** A command whose text is in the host's own syntax, so that an edit of it does not fit the source. */
  isTranslated?: boolean;
}

/** All that one place gets of one source. */
export interface Copy extends Place {
  /** The hosts that its form suits. */
  sharers: HostId[];
  dialect: HostId;
  outputs: Output[];
  /** Its part of a block. */
  inline?: string;
  /** What is private. */
  leftOut?: readonly string[];
}

export function outputOf(path: string, source: string, original: Uint8Array, bytes: Uint8Array): Output {
  const hash = hashOf(bytes);
  return { path, source, sourceHash: original === bytes ? hash : hashOf(original), bytes, hash };
}

type PageFor = (path: string, to: string) => Document | undefined;

/** A path to another skill leads to the same host's copy of it, or else to one that there is. */
function pagesFor(workspace: Workspace, artifact: Artifact, host: HostId, layout: Layout): PageFor {
  const { from = '' } = syncSettingsOf(workspace) ?? {};
  return (path, to) =>
    rebased({ workspace, artifact, path }, to, (target) => {
      const skill = skillsAround(workspace.inventory, target).find((one) => contains(from, one.path));
      const places = skill ? PLACES[layout](workspace, skill) : [];
      const place =
        places.find(({ owners }) => owners.includes(host)) ??
        places.find(({ readers }) => readers.includes(host));
      return skill && place && join(parent(place.path), relative(folderOf(skill), target));
    });
}

const shipmentFor = tracked((workspace, skill: Artifact) => shipmentOf(workspace, skill));

function bundleFor(
  workspace: Workspace,
  skill: Artifact,
  folder: string,
  policy: Policy | undefined,
  pageFor: PageFor,
): Output[] {
  const needsPolicy = policy && isManualOnly(workspace, skill);
  const isWithheld = (path: string): boolean =>
    POLICIES.some((one) => path === child(folderOf(skill), one.file) && (one !== policy || needsPolicy));
  const outputs = shipmentFor(workspace, skill)
    .files.filter((path) => !isWithheld(path))
    .flatMap((source) => {
      const path = child(folder, relative(folderOf(skill), source));
      const original = bytesOf(workspace, source);
      const page = isMarkdown(source) ? pageFor(source, path) : undefined;
      return original ? outputOf(path, source, original, page && isText(page) ? encode(page) : original) : [];
    });
  if (!needsPolicy) return outputs;
  const metadata = child(folderOf(skill), policy.file);
  const hasMetadata = shipmentFor(workspace, skill).files.includes(metadata);
  const bytes = Buffer.from(
    withManualPolicy(policy, hasMetadata ? workspace.document(metadata)?.text : undefined),
  );
  return [
    ...outputs,
    outputOf(child(folder, policy.file), hasMetadata ? metadata : skill.path, bytes, bytes),
  ];
}

export const picksAtRandom = (host: HostId): boolean =>
  HOSTS[host].formats.skill?.clashWinner === 'either' && !winsClash(host, 'skill');

/** The copies that one host picks from at random get one form, so that its pick does not matter. */
function sharersOf(place: Place, places: Place[]): HostId[] {
  const pickers = place.readers.filter(picksAtRandom);
  const twins = places.filter(({ readers }) => readers.some((host) => pickers.includes(host)));
  return unique([place, ...twins].flatMap(({ owners, readers }) => [...owners.slice(0, 1), ...readers]));
}

function copyAt(workspace: Workspace, source: Artifact, place: Place, layout: Layout): Copy {
  const { path, owners } = place;
  const sharers = layout === 'shared' ? sharersOf(place, PLACES.shared(workspace, source)) : [];
  const empty = { ...place, sharers, dialect: dialectOf(source, layout), outputs: [] };
  const [host] = owners;
  if (!host || path === source.path) return empty;
  if (wouldLeak(workspace, source, host, path)) return { ...empty, leftOut: [source.path] };
  const pageFor = pagesFor(workspace, source, host, layout);
  const { text } = formFor(workspace, source, pageFor(source.path, path), host, empty);
  if (text === undefined || BLOCK_FILES.includes(path)) return { ...empty, inline: text };
  const original = bytesOf(workspace, source.path) ?? new Uint8Array();
  const main = {
    ...outputOf(path, source.path, original, Buffer.from(text)),
    reader: formatOf(host, source.kind),
  };
  if (source.kind !== 'skill') return { ...empty, outputs: [main] };
  const { folders, leftOut } = shipmentFor(workspace, source);
  const [policy] = [host, ...place.readers].flatMap((one) => HOSTS[one].formats.skill?.policy ?? []);
  const bundle = bundleFor(workspace, source, parent(path), policy, pageFor);
  return { ...empty, outputs: [{ ...main, folders }, ...bundle], leftOut };
}

const copiesIn = (layout: Layout): ((workspace: Workspace, source: Artifact) => Copy[]) =>
  tracked((workspace, source: Artifact) =>
    PLACES[layout](workspace, source).map((place) => copyAt(workspace, source, place, layout)),
  );

/** Cached by source, so that an edit renders only that one again. */
export const COPIES = { shared: copiesIn('shared'), separate: copiesIn('separate') };
