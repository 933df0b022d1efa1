import type { Document } from '../documents/document';
import { decode, encode } from '../documents/encoding';
import { referencesIn } from '../documents/references';
import { applyEdits, withLineEnds } from '../documents/text';
import { formatOf, HOSTS, type HostFormat } from '../hosts';
import type { HostId } from '../hosts/types';
import { getOrCreate, groupBy, unique } from '../support/collections';
import { contentId } from '../support/hash';
import { child, contains, isMarkdown, join, parent, relative, selfAndAncestors } from '../support/paths';
import { list } from '../support/wording';
import { isManualOnly } from '../triggers/contender';
import { bytesOf, isText, shippedFiles } from '../workspace/all-files';
import { folderOf, hostOf, type Artifact } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { hostPath } from '../workspace/places';
import { resolveReference } from '../workspace/resolve';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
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

function pathFor(workspace: Workspace, source: Artifact, host: HostId): string | undefined {
  const name = outputNameOf(workspace, source);
  const isFlat = !formatOf(host, source.kind)?.format.locations[0]?.pattern.includes('**');
  const path = hostPath(host, source.kind, isFlat ? name.replaceAll('/', '-') : name);
  return host === 'copilot' && source.kind === 'agent' ? path?.replace(/\.md$/, '.agent.md') : path;
}

/** A page with its `../` paths made to lead, from `to`, where they led from the source. */
function rebased(
  workspace: Workspace,
  artifact: Artifact,
  path: string,
  to: string,
  host: HostId,
  from: string,
): Document | undefined {
  const document = workspace.document(path);
  if (!document?.text.includes('../') || document.syntax !== 'markdown') return document;
  const edits = referencesIn(document).flatMap((reference) => {
    const { status, path: target } = resolveReference({ workspace, artifact, path }, reference);
    if (!reference.path.startsWith('..') || status !== 'found') return [];
    const skill = skillsAround(workspace.inventory, target).find((one) => contains(from, one.path));
    const copy =
      skill && join(parent(pathFor(workspace, skill, host) ?? ''), relative(folderOf(skill), target));
    return {
      ...reference.span,
      text: encodeURI(relative(parent(to), copy ?? target)) + (reference.path.endsWith('/') ? '/' : ''),
    };
  });
  const separate = edits.filter((one, at) => at === 0 || (edits[at - 1]?.end ?? 0) <= one.start);
  return document.withText(applyEdits(document.text, separate));
}

function bundleFor(
  workspace: Workspace,
  skill: Artifact,
  folder: string,
  host: HostId,
  from: string,
): Output[] {
  const metadata = child(folderOf(skill), 'agents/openai.yaml');
  const needsPolicy = host === 'codex' && isManualOnly(workspace, skill);
  const outputs = shippedFiles(workspace, skill)
    .slice(1)
    .filter((path) => path !== metadata || (host === 'codex' && !needsPolicy))
    .flatMap((source) => {
      const path = child(folder, relative(folderOf(skill), source));
      const original = bytesOf(workspace, source);
      const page = isMarkdown(source) ? rebased(workspace, skill, source, path, host, from) : undefined;
      return original ? outputOf(path, source, original, page && isText(page) ? encode(page) : original) : [];
    });
  if (!needsPolicy) return outputs;
  const policy = Buffer.from(withManualPolicy(workspace.document(metadata)?.text));
  return [
    ...outputs,
    outputOf(
      child(folder, 'agents/openai.yaml'),
      workspace.tree.isFile(metadata) ? metadata : skill.path,
      policy,
      policy,
    ),
  ];
}

export const blockFileOf = (host: HostId): string | undefined =>
  formatOf(host, 'rule') ? undefined : host === 'gemini' ? 'GEMINI.md' : 'AGENTS.md';

function render(
  workspace: Workspace,
  source: Artifact,
  host: HostId,
  from: string,
): { outputs: Output[]; inline?: string; losses: string[] } {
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
  const document = rebased(workspace, source, source.path, path, host, from);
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
  return {
    outputs: [
      main,
      ...(source.kind === 'skill' ? bundleFor(workspace, source, parent(path), host, from) : []),
    ],
    losses,
  };
}

/** Cached by source, so that an edit renders only that one again. */
const renderAll = tracked((workspace, source: Artifact) => {
  const { from = '', to = [] } = syncSettingsOf(workspace) ?? {};
  return to.map((host) => ({ host, ...render(workspace, source, host, from) }));
});

/** Why sync must not write at `path`, if it must not. */
function obstacleAt({ tree }: Workspace, path: string): string | undefined {
  if (tree.realPath(path) !== path) return 'has a link in the way, so it is left out';
  return selfAndAncestors(parent(path)).some((folder) => tree.isFile(folder)) || tree.isFolder(path)
    ? 'has a file where a folder is needed, or the reverse, so it is left out'
    : undefined;
}

export function expectedOutputs(workspace: Workspace): { outputs: Map<string, Output>; losses: Loss[] } {
  const outputs = new Map<string, Output>();
  const losses: Loss[] = [];
  const blocks = new Map<string, Map<string, string>>();
  const from = syncSettingsOf(workspace)?.from;
  for (const source of from === undefined ? [] : sourcesIn(workspace, from)) {
    for (const { host, outputs: own, inline, losses: lost } of renderAll(workspace, source)) {
      const obstacle = own
        .map(({ path }) =>
          outputs.has(path) ? 'has another of that name, so it is left out' : obstacleAt(workspace, path),
        )
        .find(Boolean);
      losses.push(
        ...(obstacle ? [obstacle] : lost).map((text) => ({
          host,
          name: outputNameOf(workspace, source),
          text,
        })),
      );
      for (const output of obstacle ? [] : own) outputs.set(output.path, output);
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
    const obstacle = obstacleAt(workspace, path);
    if (obstacle)
      losses.push({ host: path === 'GEMINI.md' ? 'gemini' : 'codex', name: path, text: obstacle });
    else outputs.set(path, outputOf(path, [...parts.keys()][0] ?? '', bytes, bytes));
  }
  return { outputs, losses };
}

export function describeLosses(losses: readonly Loss[]): string[] {
  return [...groupBy(losses, ({ host, text }) => `${HOSTS[host].label} ${text}`)]
    .map(([sentence, all]) => `${sentence}: ${list(unique(all.map(({ name }) => name)), 'and', 3)}.`)
    .sort();
}
