import type { Document } from '../documents/document';
import { decode, encode } from '../documents/encoding';
import { withLineEnds } from '../documents/text';
import { DEFAULT_HOST, formatOf, HOSTS, POLICIES, type HostFormat } from '../hosts';
import type { HostId } from '../hosts/types';
import { getOrCreate, groupBy, unique } from '../support/collections';
import { contentId } from '../support/hash';
import {
  baseName,
  child,
  contains,
  isMarkdown,
  join,
  parent,
  relative,
  selfAndAncestors,
  stem,
} from '../support/paths';
import { list } from '../support/wording';
import { isManualOnly } from '../triggers/contender';
import { bytesOf, isText, landingIn } from '../workspace/all-files';
import { folderOf, hostOf, type Artifact } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { hostPath } from '../workspace/places';
import { privacyOf } from '../workspace/privacy';
import { shipmentOf } from '../workspace/shipping';
import { CAPTURE_BLOCK, CAPTURE_RULE, mayBeOutput } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { rebased } from './render/paths';
import { renderRule, renderRuleInline } from './render/rule';
import { renderAgent, renderSkill, withManualPolicy } from './render/skill';
import { outputNameOf, sourcesIn, syncSettingsOf } from './sources';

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
}

export interface Loss {
  host: HostId;
  name: string;
  text: string;
}

/** The same for a text with other line ends or another encoding, as on another machine. */
export function hashOf(bytes: Uint8Array): string {
  const decoded = decode(bytes);
  return contentId([
    isText(decoded) ? withLineEnds(decoded.text, '\n') : Buffer.from(bytes).toString('base64'),
  ]);
}

const outputOf = (
  path: string,
  source: string,
  original: Uint8Array,
  bytes: Uint8Array,
  reader?: HostFormat,
): Output => {
  const hash = hashOf(bytes);
  return { path, source, sourceHash: original === bytes ? hash : hashOf(original), bytes, hash, reader };
};

/** Where the host looks, or the real folder if that is a link to another host's. */
function pathFor(workspace: Workspace, source: Artifact, host: HostId): string | undefined {
  const name = outputNameOf(workspace, source);
  const [location] = formatOf(host, source.kind)?.format.locations ?? [];
  const plain = hostPath(
    host,
    source.kind,
    location?.pattern.includes('**') ? name : name.replaceAll('/', '-'),
  );
  const path = location?.ending ? plain?.replace(/\.md$/, location.ending) : plain;
  const real = path && child(landingIn(workspace, parent(path)), baseName(path));
  return real && mayBeOutput(real) ? real : path;
}

function pageFor(
  workspace: Workspace,
  artifact: Artifact,
  path: string,
  to: string,
  host: HostId,
  from: string,
): Document | undefined {
  return rebased({ workspace, artifact, path }, to, (target) => {
    const skill = skillsAround(workspace.inventory, target).find((one) => contains(from, one.path));
    return skill && join(parent(pathFor(workspace, skill, host) ?? ''), relative(folderOf(skill), target));
  });
}

const shipmentFor = tracked((workspace, skill: Artifact) => shipmentOf(workspace, skill));

function bundleFor(
  workspace: Workspace,
  skill: Artifact,
  folder: string,
  host: HostId,
  from: string,
): Output[] {
  const policy = HOSTS[host].formats.skill?.policy;
  const needsPolicy = policy && isManualOnly(workspace, skill);
  const isWithheld = (path: string): boolean =>
    POLICIES.some((one) => path === child(folderOf(skill), one.file) && (one !== policy || needsPolicy));
  const outputs = shipmentFor(workspace, skill)
    .files.filter((path) => !isWithheld(path))
    .flatMap((source) => {
      const path = child(folder, relative(folderOf(skill), source));
      const original = bytesOf(workspace, source);
      const page = isMarkdown(source) ? pageFor(workspace, skill, source, path, host, from) : undefined;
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

export const blockFileOf = (host: HostId): string | undefined =>
  formatOf(host, 'rule') ? undefined : HOSTS[host].formats.memory?.rootFile;

/** Whether the rule is the one about markers, which capture has written into that file already. */
const isCaptureRuleOf = (workspace: Workspace, rule: Artifact, blockFile: string): boolean =>
  outputNameOf(workspace, rule) === stem(CAPTURE_RULE) &&
  workspace.document(blockFile)?.text.includes(`skillwright:${CAPTURE_BLOCK}:start`) === true;

function render(
  workspace: Workspace,
  source: Artifact,
  host: HostId,
  from: string,
): { outputs: Output[]; inline?: string; losses: string[]; leftOut?: readonly string[] } {
  const [reader, name, blockFile] = [
    formatOf(host, source.kind),
    outputNameOf(workspace, source),
    blockFileOf(host),
  ];
  const path = pathFor(workspace, source, host) ?? blockFile ?? '';
  const isServed = source.placements.some(
    (one) =>
      one.reader === reader && !one.location.shared && one.location.base !== 'plugin' && one.scope === '',
  );
  if (isServed || workspace.tree.realPath(path) === workspace.tree.realPath(source.path))
    return { outputs: [], losses: [] };
  const privacy = privacyOf(workspace);
  if (privacy.isPrivate(source.path) && !(reader && privacy.isIgnored(path)))
    return { outputs: [], losses: [], leftOut: [source.path] };
  if (!reader && isCaptureRuleOf(workspace, source, path)) return { outputs: [], losses: [] };
  const document = pageFor(workspace, source, source.path, path, host, from);
  if (!document || !isText(document))
    return { outputs: [], losses: ['gets no copy of a file that cannot be read as text'] };
  if (!document.frontmatter.isComplete)
    return { outputs: [], losses: ['needs valid frontmatter, so it is left out'] };
  if (!reader) {
    const { text: inline, losses } =
      source.kind === 'rule'
        ? renderRuleInline(document, hostOf(source))
        : { text: undefined, losses: ['has no sub-agent files that Skillwright knows, so it is left out'] };
    return { outputs: [], inline, losses };
  }
  const { text, losses } =
    source.kind === 'skill'
      ? renderSkill(document, name, isManualOnly(workspace, source), reader)
      : source.kind === 'rule'
        ? renderRule(document, hostOf(source), reader)
        : renderAgent(document, name, hostOf(source), reader);
  if (text === undefined) return { outputs: [], losses };
  const main = outputOf(
    path,
    source.path,
    bytesOf(workspace, source.path) ?? new Uint8Array(),
    Buffer.from(text),
    reader,
  );
  if (source.kind !== 'skill') return { outputs: [main], losses };
  const { folders, leftOut } = shipmentFor(workspace, source);
  const bundle = bundleFor(workspace, source, parent(path), host, from);
  return { outputs: [{ ...main, folders }, ...bundle], losses, leftOut };
}

/** Cached by source, so that an edit renders only that one again. */
const renderAll = tracked((workspace, source: Artifact) => {
  const { from = '', to = [] } = syncSettingsOf(workspace) ?? {};
  return to.map((host) => ({ host, ...render(workspace, source, host, from) }));
});

const IN_THE_WAY = {
  link: 'has a link in the way, so it is left out',
  file: 'has a file where a folder is needed, or the reverse, so it is left out',
  namesake: 'has another of that name, so it is left out',
  shared: "shares its folder with another agent through a link, so it reads that agent's form",
};

const isBlocked = ({ tree }: Workspace, path: string): boolean =>
  selfAndAncestors(parent(path)).some((folder) => tree.isFile(folder)) || tree.isFolder(path);

/** Adds one host's copy of one source to `outputs`, as far as it can be. Returns what stood in its way. */
function place(
  workspace: Workspace,
  outputs: Map<string, Output>,
  own: readonly Output[],
): string | undefined {
  const [main] = own;
  const earlier = main && outputs.get(main.path);
  if (earlier && earlier.source !== main.source) return IN_THE_WAY.namesake;
  if (own.some(({ path }) => isBlocked(workspace, path))) return IN_THE_WAY.file;
  let obstacle = earlier && earlier.hash !== main.hash ? IN_THE_WAY.shared : undefined;
  for (const output of own.filter(({ path }) => !outputs.has(path))) {
    if (landingIn(workspace, output.path) === output.path) outputs.set(output.path, output);
    else if (workspace.tree.isFile(output.path)) outputs.set(output.path, { ...output, isBehindLink: true });
    else obstacle = IN_THE_WAY.link;
  }
  return obstacle;
}

export function expectedOutputs(workspace: Workspace): {
  outputs: Map<string, Output>;
  losses: Loss[];
  /** What is private. */
  leftOut: string[];
} {
  const outputs = new Map<string, Output>();
  const losses: Loss[] = [];
  const leftOut = new Set<string>();
  const blocks = new Map<string, Map<string, string>>();
  const from = syncSettingsOf(workspace)?.from;
  for (const source of from === undefined ? [] : sourcesIn(workspace, from)) {
    for (const { host, inline, ...copy } of renderAll(workspace, source)) {
      const obstacle = place(workspace, outputs, copy.outputs);
      const name = outputNameOf(workspace, source);
      losses.push(...(obstacle ? [obstacle] : copy.losses).map((text) => ({ host, name, text })));
      for (const path of copy.leftOut ?? []) leftOut.add(path);
      if (inline)
        getOrCreate(blocks, blockFileOf(host) ?? '', () => new Map<string, string>()).set(
          source.path,
          inline,
        );
    }
  }
  for (const [path, parts] of blocks) {
    const bytes = Buffer.from(
      `<!-- Written by "skillwright sync". Edit the rules in ${from || '.'}/ instead. -->\n\n${[...parts.values()].join('\n\n')}\n`,
    );
    const host = syncSettingsOf(workspace)?.to.find((one) => blockFileOf(one) === path) ?? DEFAULT_HOST.id;
    if (landingIn(workspace, path) !== path) losses.push({ host, name: path, text: IN_THE_WAY.link });
    else if (isBlocked(workspace, path)) losses.push({ host, name: path, text: IN_THE_WAY.file });
    else outputs.set(path, outputOf(path, [...parts.keys()][0] ?? '', bytes, bytes));
  }
  return { outputs, losses, leftOut: [...leftOut] };
}

export function describeLosses(losses: readonly Loss[]): string[] {
  return [...groupBy(losses, ({ host, text }) => `${HOSTS[host].label} ${text}`)]
    .map(([sentence, all]) => `${sentence}: ${list(unique(all.map(({ name }) => name)), 'and', 3)}.`)
    .sort();
}
