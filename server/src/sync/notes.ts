import { formatOf, HOSTS, KIND_NOUNS } from '../hosts';
import type { HostId, Kind } from '../hosts/types';
import { groupBy, unique } from '../support/collections';
import { parent, relative } from '../support/paths';
import { list } from '../support/wording';
import type { Artifact } from '../workspace/artifact';
import { describeLeftOut } from '../workspace/shipping';
import { BLOCK_FILES, type Layout } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { COPIES, picksAtRandom, type Copy } from './copies';
import { blockFileOf, formFor, isNewKind, NO_SUB_AGENTS } from './forms';
import { currentHash } from './hashes';
import { expectedOutputs, type Expected } from './outputs';
import { readsDirectly, repeatersOf, RUN_HOSTS, winsClash } from './reach';
import { describeRemarks } from './remarks';
import { ownMemoryFiles } from './root-files';
import { outputNameOf, sourcesIn, type SyncSettings } from './sources';
import { describeUnsynced, ignoredInSource } from './unsynced';

// What sync tells the user. Each remark completes a sentence that starts with a host's name.

const SHARED_FILE = 'AGENTS.md';

/** ".claude/skills" or "AGENTS.md". */
const homeOf = ({ path }: Copy): string => path.split('/').slice(0, 2).join('/');

function lossesAt(workspace: Workspace, source: Artifact, host: HostId, copy: Copy): string[] {
  const [owner = host] = copy.owners;
  const document = workspace.document(source.path);
  const isSource = copy.path === source.path;
  const isWritten = isSource || copy.outputs.length > 0 || copy.inline !== undefined;
  if ((isSource && copy.owners.includes(host)) || (copy.leftOut && !isWritten)) return [];
  if (BLOCK_FILES.includes(copy.path) && blockFileOf(host) === undefined)
    return formFor(workspace, source, document, owner).losses.map(
      () => `reads the rules in ${copy.path}, where a scope is written in words`,
    );
  if (source.kind === 'agent' && !copy.owners.includes(host)) return [];
  const { text, losses } = formFor(workspace, source, document, host, copy);
  if (isWritten && text === undefined)
    return source.kind === 'rule' ? ["reads another agent's copy of a rule, and has it always on"] : [];
  const isLinked = copy.sharers.length === 0 && !copy.path.startsWith(rootOf(host, source));
  const other = isLinked ? formFor(workspace, source, document, owner, copy).text : text;
  if (other !== text)
    return ["shares its folder with another agent through a link, so it reads that agent's form"];
  const isUnread = isSource && source.kind === 'skill' && document?.frontmatter.text('when_to_use');
  return [...losses, ...(isUnread ? ['has no "when_to_use"'] : []), ...[copy.flaws.get(host) ?? []].flat()];
}

const rootOf = (host: HostId, { kind }: Artifact): string =>
  formatOf(host, kind)?.format.locations[0]?.pattern.split('/')[0] ?? '';

function repeatsOf(workspace: Workspace, source: Artifact, host: HostId, seen: Copy[]): string[] {
  const repeaters = seen.flatMap(({ path }) => repeatersOf(workspace, host, path));
  if (seen[0] && seen.length === 1 && repeaters.length)
    return [`reads ${seen[0].path}, and gets a rule again through the import in ${list(repeaters)}`];
  if (seen.length < 2 || winsClash(host, source.kind)) return [];
  const homes = list(seen.map(homeOf));
  if (source.kind === 'rule') return [`reads ${homes}, so it can get a rule from each`];
  if (!picksAtRandom(host)) return [`finds the same ${KIND_NOUNS[source.kind]} in ${homes}`];
  const hashes = unique(seen.map(({ path, outputs }) => outputs[0]?.hash ?? currentHash(workspace, path)));
  const verdict = hashes.length === 1 ? 'which is harmless, as they are the same' : 'and they differ';
  return [`picks at random between ${homes}, ${verdict}`];
}

function remarksFor(
  workspace: Workspace,
  source: Artifact,
  host: HostId,
  copies: Copy[],
  { obstacles }: Expected,
): string[] {
  if (source.kind === 'agent' && !formatOf(host, 'agent')) return [NO_SUB_AGENTS];
  const seen = copies.filter(({ readers }) => readers.includes(host));
  const own = copies.find(({ owners }) => owners.includes(host));
  const served = seen.filter((one) => one.served.includes(host));
  const copy = (own && served.includes(own) ? own : served[0]) ?? own;
  if (!copy)
    return isNewKind(host, source.kind) ? ['gets sub-agents only after the move to shared copies'] : [];
  const obstacle = obstacles.get(copy);
  return obstacle
    ? [obstacle]
    : [...lossesAt(workspace, source, host, copy), ...repeatsOf(workspace, source, host, seen)];
}

/** For the hosts that have a copy of their own whatever else they read. */
function twiceLoaded(hosts: HostId[], { outputs }: Expected): string[] {
  const readers = hosts.filter(
    (host) =>
      formatOf(host, 'rule') &&
      formatOf(host, 'memory')?.format.locations.some(
        ({ pattern, hiddenBy }) => pattern.includes('AGENTS') && !hiddenBy,
      ),
  );
  return outputs.has(SHARED_FILE) && readers.length
    ? [
        `AGENTS.md is also read by ${list(readers.map((host) => HOSTS[host].label))}, which then get the rules twice.`,
      ]
    : [];
}

function borrowed(hosts: HostId[], kind: Kind, copies: Copy[]): string[] {
  return hosts.flatMap((host) => {
    const homes = unique(copies.filter(({ served }) => served.includes(host)).map(homeOf));
    return homes.length && !copies.some(({ owners }) => owners.includes(host))
      ? `${HOSTS[host].label} needs no ${KIND_NOUNS[kind]}s of its own, because it reads ${list(homes)}.`
      : [];
  });
}

/** The way to make a host read the shared file that gives it to no other target a second time. */
function stepFor(workspace: Workspace, host: HostId, hosts: HostId[]): string | undefined {
  const { rootFile, rootFileSetting: setting, imports } = HOSTS[host].formats.memory ?? {};
  if (setting)
    return `set "${setting.keys.join('.')}" to ["${rootFile}", "${SHARED_FILE}"] in ${setting.file}`;
  const file = ownMemoryFiles(host).find(
    (path) => !hosts.some((other) => other !== host && readsDirectly(workspace, other, path)),
  );
  return file && imports && `put the line "@${relative(parent(file), SHARED_FILE)}" in ${file}`;
}

/** How the user can let a host do without its own copy of the rules, where someone reads them twice. */
function sharingAdvice(workspace: Workspace, hosts: HostId[], rules: Copy[][]): string[] {
  const repeated = rules.filter((copies) => {
    const readers = copies.flatMap((copy) => copy.readers);
    const isShared = copies.some(({ inline, path }) => inline && path === SHARED_FILE);
    return isShared && unique(readers).length < readers.length;
  });
  const withOwnCopy = repeated
    .flat()
    .filter(({ path, outputs, inline }) => path !== SHARED_FILE && (inline ?? outputs[0]))
    .map(({ owners }) => owners[0]);
  const steps = hosts
    .filter((host) => withOwnCopy.includes(host))
    .flatMap((host) => stepFor(workspace, host, hosts) ?? []);
  return steps.length ? [`To need fewer copies of the rules, ${steps.join(', and ')}. Then sync again.`] : [];
}

function migrationAdvice(workspace: Workspace, { outputs }: Expected): string[] {
  const shared = expectedOutputs(workspace, 'shared').outputs;
  return shared.size === outputs.size &&
    [...shared].every(([path, { hash }]) => outputs.get(path)?.hash === hash)
    ? []
    : [
        'This project has a separate copy for each agent. To preview a move to the layout in which agents share copies, run "sync migrate", or "Migrate to shared copies" in the editor.',
      ];
}

export function notesOn(
  workspace: Workspace,
  settings: SyncSettings,
  layout: Layout,
  expected: Expected,
): string[] {
  const { from, to } = settings;
  const all = sourcesIn(workspace, from).map((source) => ({
    source,
    copies: COPIES[layout](workspace, source),
  }));
  const remarks = all.flatMap(({ source, copies }) =>
    to.flatMap((host) =>
      remarksFor(workspace, source, host, copies, expected).map((text) => ({
        host,
        text,
        name: outputNameOf(workspace, source),
      })),
    ),
  );
  const sharing = [...groupBy(all, ({ source }) => source.kind)].flatMap(([kind, own]) =>
    borrowed(
      to,
      kind,
      own.flatMap(({ copies }) => copies),
    ),
  );
  const leftOut = unique(all.flatMap(({ copies }) => copies.flatMap((copy) => copy.leftOut ?? [])));
  return [
    ...(layout === 'separate' ? migrationAdvice(workspace, expected) : sharing),
    ...describeLeftOut([...leftOut, ...ignoredInSource(workspace, from)]),
    ...describeUnsynced(workspace, settings),
    ...describeRemarks([...remarks, ...expected.remarks]),
    ...twiceLoaded(
      to.filter((host) => layout === 'separate' || !RUN_HOSTS.includes(host)),
      expected,
    ),
    ...sharingAdvice(
      workspace,
      to,
      all.map(({ copies }) => copies),
    ),
  ];
}
