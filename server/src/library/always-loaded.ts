import type { Document } from '../documents/document';
import { estimateTokens } from '../documents/text';
import { formatOf, HOSTS, KIND_NOUNS } from '../hosts';
import type { Placement } from '../hosts/locations';
import { CLAUDE_FILES } from '../hosts/tables/claude-code';
import type { HostId } from '../hosts/types';
import { groupBy, memoize, sum, unique } from '../support/collections';
import { baseName, child, HOME, parent } from '../support/paths';
import { isManualOnly } from '../triggers/contender';
import { hostOf, type Artifact } from '../workspace/artifact';
import { globsOf } from '../workspace/globs';
import { isProjectOwn, nameOf } from '../workspace/identity';
import { importedFiles } from '../workspace/imported';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';

export interface Part {
  label: string;
  detail: string;
  path: string;
  tokens: number;
}

export const tokensIn = memoize((document: Document): number => estimateTokens(document.text));

function isAlwaysOn(artifact: Artifact, document: Document): boolean {
  const { frontmatter } = document;
  const globs = globsOf(artifact, document).map(({ text }) => text);
  if (hostOf(artifact) === 'cursor') return frontmatter.flag('alwaysApply') === true;
  if (hostOf(artifact) === 'windsurf') return frontmatter.text('trigger') === 'always_on';
  return (
    globs.some((glob) => /^\*\*(?:\/\*)?$/.test(glob)) ||
    (globs.length === 0 && hostOf(artifact) !== 'copilot')
  );
}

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

function partsOf(workspace: Workspace, artifact: Artifact, host: HostId): Part[] {
  const { path, kind } = artifact;
  const document = workspace.document(path);
  if (!document) return [];
  if (kind === 'skill' || kind === 'agent' || (kind === 'command' && host === 'claude-code')) {
    return [
      {
        label: nameOf(workspace, artifact),
        detail: `${KIND_NOUNS[kind]} description`,
        path,
        tokens: listingTokens(workspace, artifact),
      },
    ];
  }
  const has = (name: string): boolean => workspace.tree.isFile(child(parent(path), name));
  const isHidden =
    baseName(path) === 'AGENTS.md' &&
    (host === 'claude-code' ? CLAUDE_FILES.some(has) : host === 'codex' && has('AGENTS.override.md'));
  if (isHidden || (kind !== 'memory' && (kind !== 'rule' || !isAlwaysOn(artifact, document)))) return [];
  const imported = formatOf(host, kind)?.format.imports ? importedFiles(workspace, artifact) : [];
  return [path, ...imported].flatMap((file) => {
    const loaded = workspace.document(file);
    return loaded
      ? {
          label: file,
          detail: file === path ? KIND_NOUNS[kind] : `imported by ${path}`,
          path: file,
          tokens: tokensIn(loaded),
        }
      : [];
  });
}

/** For each agent that the project has files for, what it reads before every request at the root. The largest first. */
export function alwaysLoaded(workspace: Workspace): { host: string; tokens: number; parts: Part[] }[] {
  const { artifacts } = workspace.inventory;
  const inUse = unique(artifacts.filter(isProjectOwn).map(hostOf)).filter((host) => host !== 'codi');
  const byTokens = (a: { tokens: number }, b: { tokens: number }): number => b.tokens - a.tokens;
  return inUse
    .map((host) => {
      const isRead = ({ reader, scope, location }: Placement): boolean =>
        reader.host.id === host && location.base !== 'plugin' && (scope === '' || scope === HOME);
      const all = artifacts
        .filter(({ placements }) => placements.some(isRead))
        .flatMap((artifact) => partsOf(workspace, artifact, host));
      const parts = [...groupBy(all, ({ label }) => label).values()]
        .map(([part]) => part)
        .filter(({ tokens }) => tokens > 0)
        .sort(byTokens);
      return { host: HOSTS[host].label, tokens: sum(parts.map(({ tokens }) => tokens)), parts };
    })
    .filter(({ tokens }) => tokens > 0)
    .sort(byTokens);
}
