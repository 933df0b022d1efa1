import type { Document } from '../documents/document';
import { estimateTokens } from '../documents/text';
import { formatOf, HOSTS, KIND_NOUNS, type HostFormat } from '../hosts';
import type { Placement } from '../hosts/locations';
import type { HostId } from '../hosts/types';
import { groupBy, memoize, sum, unique } from '../support/collections';
import { child, HOME } from '../support/paths';
import { isManualOnly } from '../triggers/contender';
import { hostOf, isGeneratorSource, type Artifact } from '../workspace/artifact';
import { chainLimitOf } from '../workspace/chain-limit';
import { isAlwaysOn } from '../workspace/globs';
import { isProjectOwn, nameOf } from '../workspace/identity';
import { importedFiles } from '../workspace/imported';
import { listingRoomOf } from '../workspace/listing-room';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';

export interface Part {
  label: string;
  detail: string;
  path: string;
  tokens: number;
}

export const tokensIn = memoize((document: Document): number => estimateTokens(document.text));

/** What it costs to list a skill, command or sub-agent. */
export const listingTokens = tracked((workspace, artifact: Artifact): number => {
  const frontmatter = workspace.document(artifact.path)?.frontmatter;
  if (isManualOnly(workspace, artifact)) return 0;
  return estimateTokens(
    [nameOf(workspace, artifact), frontmatter?.text('description'), frontmatter?.text('when_to_use')].join(
      ' ',
    ),
  );
});

const CHARACTERS_IN_A_TOKEN = 4;
const asTokens = (characters: number): number => Math.ceil(characters / CHARACTERS_IN_A_TOKEN);

const isListed = ({ kind, format }: HostFormat): boolean =>
  kind === 'skill' || kind === 'agent' || format.isListed === true;

function listedPart(workspace: Workspace, artifact: Artifact, { kind, format }: HostFormat): Part {
  const label = nameOf(workspace, artifact);
  const most = asTokens(label.length + 1 + (format.descriptionLimit?.characters ?? Infinity));
  const tokens = Math.min(listingTokens(workspace, artifact), most);
  return { label, detail: `${KIND_NOUNS[kind]} description`, path: artifact.path, tokens };
}

function loadedParts(
  workspace: Workspace,
  artifact: Artifact,
  { reader, location, scope }: Placement,
): Part[] {
  const { path, kind } = artifact;
  const { format } = reader;
  const document = workspace.document(path);
  const isHidden = location.hiddenBy?.some((name) => workspace.tree.isFile(child(scope, name)));
  if (!document || isHidden) return [];
  if (kind !== 'memory' && (kind !== 'rule' || !isAlwaysOn(artifact, document, format))) return [];
  const most = asTokens(chainLimitOf(workspace, format));
  return [path, ...(format.imports ? importedFiles(workspace, artifact) : [])].flatMap((file) => {
    const loaded = workspace.document(file);
    if (!loaded) return [];
    const what = file === path ? KIND_NOUNS[kind] : `imported by ${path}`;
    const tokens = tokensIn(loaded);
    return {
      label: file,
      detail: tokens > most ? `${what}, cut at the limit` : what,
      path: file,
      tokens: Math.min(tokens, most),
    };
  });
}

/** Past its budget a host shortens the listing, so the skills share what there is. */
function withinBudget(workspace: Workspace, host: HostId, skills: readonly Part[]): readonly Part[] {
  const format = formatOf(host, 'skill')?.format;
  const room = format ? asTokens(listingRoomOf(workspace, format).room) : Infinity;
  const share = room / sum(skills.map(({ tokens }) => tokens));
  return share < 1
    ? skills.map((part) => ({
        ...part,
        detail: `${part.detail}, shortened to fit`,
        tokens: Math.floor(part.tokens * share),
      }))
    : skills;
}

function partsFor(workspace: Workspace, host: HostId): Part[] {
  const skills: Part[] = [];
  const others: Part[] = [];
  for (const artifact of workspace.inventory.artifacts) {
    const placement = artifact.placements.find(
      ({ reader, scope, location }) =>
        reader.host.id === host && location.base !== 'plugin' && (scope === '' || scope === HOME),
    );
    if (!placement || !workspace.document(artifact.path)) continue;
    if (!isListed(placement.reader)) others.push(...loadedParts(workspace, artifact, placement));
    else
      (artifact.kind === 'skill' ? skills : others).push(listedPart(workspace, artifact, placement.reader));
  }
  const once = (parts: Part[]): Part[] =>
    [...groupBy(parts, ({ label }) => label).values()].map(([part]) => part);
  return [...withinBudget(workspace, host, once(skills)), ...once(others)];
}

/** For each agent that the project has files for, what it reads before every request at the root. The largest first. */
export function alwaysLoaded(workspace: Workspace): { host: string; tokens: number; parts: Part[] }[] {
  const own = workspace.inventory.artifacts.filter((one) => isProjectOwn(one) && !isGeneratorSource(one));
  const byTokens = (a: { tokens: number }, b: { tokens: number }): number => b.tokens - a.tokens;
  return unique(own.map(hostOf))
    .map((host) => {
      const parts = partsFor(workspace, host)
        .filter(({ tokens }) => tokens > 0)
        .sort(byTokens);
      return { host: HOSTS[host].label, tokens: sum(parts.map(({ tokens }) => tokens)), parts };
    })
    .filter(({ tokens }) => tokens > 0)
    .sort(byTokens);
}
