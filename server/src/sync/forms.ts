import type { Document } from '../documents/document';
import { DEFAULT_HOST, formatOf, HOSTS } from '../hosts';
import type { HostId, Kind } from '../hosts/types';
import { baseName, child, parent, selfAndAncestors, stem } from '../support/paths';
import { isManualOnly } from '../triggers/contender';
import { isText, landingIn } from '../workspace/all-files';
import { hostOf, type Artifact } from '../workspace/artifact';
import { hostPath } from '../workspace/places';
import { privacyOf } from '../workspace/privacy';
import { CAPTURE_BLOCK, CAPTURE_RULE, mayBeOutput, type Layout } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { renderRule, renderRuleInline } from './render/rule';
import { renderAgent, renderSkill, type Rendered } from './render/skill';
import { outputNameOf } from './sources';

// One host's own copy of one source: where it goes, and what it says.

export const NO_SUB_AGENTS = 'has no sub-agent files that Skillwright knows, so it is left out';

export const blockFileOf = (host: HostId): string | undefined =>
  formatOf(host, 'rule') ? undefined : HOSTS[host].formats.memory?.rootFile;

/** Whether the separate layout knows nothing of the host's files of that kind. */
export const isNewKind = (host: HostId, kind: Kind): boolean =>
  HOSTS[host].formats[kind]?.locations[0]?.onlyInSharedLayout === true;

/** Whose keys and values a source is taken to have. */
export const dialectOf = (source: Artifact, layout: Layout): HostId =>
  layout === 'separate' && isNewKind(hostOf(source), source.kind) ? DEFAULT_HOST.id : hostOf(source);

/** Where the host looks, whatever links there are. */
export function nominalPathFor(workspace: Workspace, source: Artifact, host: HostId): string | undefined {
  const [location] = formatOf(host, source.kind)?.format.locations ?? [];
  if (!location) return source.kind === 'rule' ? blockFileOf(host) : undefined;
  const name = outputNameOf(workspace, source);
  const plain = hostPath(
    host,
    source.kind,
    location.pattern.includes('**') ? name : name.replaceAll('/', '-'),
  );
  return location.ending ? plain?.replace(/\.md$/, location.ending) : plain;
}

/** Where the host looks, or the real folder if that is a link to another host's. The source, if it reads that. */
export function pathFor(workspace: Workspace, source: Artifact, host: HostId): string | undefined {
  const { tree } = workspace;
  const reader = formatOf(host, source.kind);
  const isServed = source.placements.some(
    (one) =>
      one.reader === reader && !one.location.shared && one.location.base !== 'plugin' && one.scope === '',
  );
  const path = nominalPathFor(workspace, source, host);
  if (isServed || (path && tree.realPath(path) === tree.realPath(source.path))) return source.path;
  const real = path && child(landingIn(workspace, parent(path)), baseName(path));
  return real && mayBeOutput(real) ? real : path;
}

export const isBlocked = ({ tree }: Workspace, path: string): boolean =>
  selfAndAncestors(parent(path)).some((folder) => tree.isFile(folder)) || tree.isFolder(path);

/** Whether the rule is the one about markers, which capture has written into that file already. */
const isCaptureRuleOf = (workspace: Workspace, rule: Artifact, blockFile: string): boolean =>
  outputNameOf(workspace, rule) === stem(CAPTURE_RULE) &&
  workspace.document(blockFile)?.text.includes(`skillwright:${CAPTURE_BLOCK}:start`) === true;

/** Whether the copy would show what the user keeps private. */
export function wouldLeak(workspace: Workspace, source: Artifact, host: HostId, path: string): boolean {
  const privacy = privacyOf(workspace);
  return privacy.isPrivate(source.path) && !(formatOf(host, source.kind) && privacy.isIgnored(path));
}

/** The text of a copy, or of a part of a block. A skill is made to suit `sharers` as well. */
export function formFor(
  workspace: Workspace,
  source: Artifact,
  document: Document | undefined,
  host: HostId,
  { sharers = [], dialect = hostOf(source) }: { sharers?: readonly HostId[]; dialect?: HostId } = {},
): Rendered {
  const reader = formatOf(host, source.kind);
  const name = outputNameOf(workspace, source);
  if (!reader && source.kind !== 'rule') return { losses: [NO_SUB_AGENTS] };
  if (!reader && isCaptureRuleOf(workspace, source, blockFileOf(host) ?? '')) return { losses: [] };
  if (!document || !isText(document))
    return { losses: ['gets no copy of a file that cannot be read as text'] };
  if (!document.frontmatter.isComplete) return { losses: ['needs valid frontmatter, so it is left out'] };
  if (!reader) return renderRuleInline(document, dialect);
  if (source.kind === 'rule') return renderRule(document, dialect, reader);
  if (source.kind === 'agent') return renderAgent(document, name, dialect, reader);
  const others = sharers.filter((one) => one !== host).flatMap((one) => formatOf(one, 'skill') ?? []);
  return renderSkill(document, name, isManualOnly(workspace, source), reader, others);
}
