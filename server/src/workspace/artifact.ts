import { DEFAULT_HOST, formatOf, HOSTS, OPEN_SPEC, type HostFormat } from '../hosts/index';
import { placementsOf, type Placement, type PluginRoots } from '../hosts/locations';
import type { HostId, Kind } from '../hosts/types';
import { unique } from '../support/collections';
import { baseName, join, parent, relative } from '../support/paths';

export const SKILL_FILE = 'SKILL.md';

/** A file that an agent loads: a skill, a rule, a memory file and so on. */
export interface Artifact {
  path: string;
  kind: Kind;
  /** The project folder or plugin root that it belongs to. */
  scope: string;
  /** Every host that finds it where it is, target or not. */
  placements: readonly Placement[];
  /** The hosts that it must work on: the one whose folder it is in, then the configured targets. */
  targets: readonly [HostFormat, ...HostFormat[]];
}

const NOT_AN_ARTIFACT = /^(?:readme|licen[sc]e|changelog|contributing)\b/i;

function ownedPlacements(path: string, placements: readonly Placement[]): Placement[] {
  const owned = placements.filter(({ location }) => !location.shared);
  // `.claude/agents/CLAUDE.md` is a memory file, not a sub-agent.
  const memory = owned.filter(({ reader }) => reader.kind === 'memory');
  if (memory.length && !/\/rules\//.test(path)) return memory;
  const [first] = owned.filter(({ reader }) => reader.kind !== 'memory');
  return first ? owned.filter(({ reader }) => reader.kind === first.reader.kind) : memory;
}

/** The hosts that would find a skill if it were directly in the skills folder above it. */
export function placementsIfShallow(path: string): Placement[] {
  const shallow = path.replace(/((?:^|\/)\.\w+\/skills\/).+\/([^/]+\/SKILL\.md)$/, '$1$2');
  return shallow === path ? [] : placementsOf(shallow, []).filter(({ location }) => !location.shared);
}

export function classify(
  path: string,
  plugins: PluginRoots,
  configured: readonly HostId[],
): Artifact | undefined {
  const name = baseName(path);
  const found = placementsOf(path, plugins);
  if (found.length === 0 && name !== SKILL_FILE) return undefined;
  const isCommand = found.some(({ reader, location }) => reader.kind === 'command' && !location.base);
  const isSkill = name === SKILL_FILE && !isCommand;
  const placements = found.filter(({ reader }) => (reader.kind === 'skill') === isSkill);
  // A host still counts where the skill lies too deep for it.
  const owned = [...(isSkill ? placementsIfShallow(path) : []), ...ownedPlacements(path, placements)];

  const [owner] = owned;
  if (!owner && !isSkill) return undefined;
  const first = owner?.reader ?? OPEN_SPEC;
  const { kind } = first;
  // Rule folders load every file; elsewhere a README is for people.
  if (kind !== 'rule' && NOT_AN_ARTIFACT.test(name) && /^[A-Z]+\./.test(name)) return undefined;

  const finds = (host: HostId): boolean => placements.some(({ reader }) => reader.host.id === host);
  // A generator's source is rewritten for each host, so only the generator reads it as it is.
  const added = configured
    .filter((host) => ![first.host.role, HOSTS[host].role].includes('generator') && (isSkill || finds(host)))
    .flatMap((host) => formatOf(host, kind) ?? []);
  const others = unique([...owned.map(({ reader }) => reader), ...added]).filter(
    (reader) => reader !== first,
  );
  return {
    path,
    kind,
    scope: owner?.scope ?? '',
    placements: placements.filter(({ reader }) => reader.kind === kind),
    targets: [first, ...others],
  };
}

export function hostOf(artifact: Artifact): HostId {
  return artifact.targets[0].host.id;
}

/** A skill in no agent's folder. */
export const isLoose = (artifact: Artifact): boolean => artifact.targets[0] === OPEN_SPEC;

/** A source from which a generator, such as Codi, writes the agents' files. */
export const isGeneratorSource = (artifact: Artifact): boolean =>
  artifact.targets[0].host.role === 'generator';

export function isInPlugin(artifact: Artifact): boolean {
  return artifact.placements.some(({ location }) => location.base === 'plugin');
}

export function folderOf(artifact: Artifact): string {
  return parent(artifact.path);
}

const KINDS_IN_SOURCE = { rules: 'rule', agents: 'agent', commands: 'command' } as const;

/** In a sync source, rules, sub-agents and commands are written as for Claude Code, though no host reads them there. */
export function inSyncSource(path: string, from: string | undefined): Artifact | undefined {
  const inner = from !== undefined && /\.mdc?$/.test(path) ? relative(join(from), path) : '';
  const [, kind] = Object.entries(KINDS_IN_SOURCE).find(([folder]) => inner.startsWith(`${folder}/`)) ?? [];
  const reader = kind && !NOT_AN_ARTIFACT.test(baseName(path)) ? formatOf(DEFAULT_HOST.id, kind) : undefined;
  return reader && { path, kind: reader.kind, scope: '', placements: [], targets: [reader] };
}
