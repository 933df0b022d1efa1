import { spanAt, touches, type Span } from '../../documents/text';
import { compareText, unique } from '../../support/collections';
import { baseName, contains, extension, isMarkdown, isOutside, parent } from '../../support/paths';
import { escapeRegExp } from '../../support/wording';
import { isText } from '../../workspace/all-files';
import { isScript, skillsAround } from '../../workspace/bundle';
import { CONFIG_PATH } from '../../workspace/config';
import { copyOf, defaultNameOf, nameOf } from '../../workspace/identity';
import { nestedRepositoryOf } from '../../workspace/repositories';
import { BLOCK_FILES, outputRecordOf, syncedSpanIn } from '../../workspace/sync-state';
import { MOST_DOCUMENT_BYTES } from '../../workspace/texts';
import type { Workspace } from '../../workspace/workspace';
import { pageAt } from '../usages';
import { certaintyAsPath } from './in-paths';
import { certaintyInProse } from './in-prose';
import { certaintyInData, isSettingsFile } from './in-settings';
import { around, type Certainty, type Occurrence, type Sought } from './occurrence';

/** A place that refers to an artifact, or may. */
export interface Mention {
  path: string;
  span: Span;
  isSure: boolean;
  isPath: boolean;
  /** Whether an agent reads the file. */
  isLive: boolean;
}

const DATA = [
  '',
  '.json',
  '.jsonc',
  '.yaml',
  '.yml',
  '.toml',
  '.txt',
  '.mk',
  '.xml',
  '.html',
  '.ini',
  '.cfg',
];
/** What records the past is right to keep the old name. */
const HISTORIC = /(?:^|\/)(?:change(?:log|s)|history|release.notes|news)\.\w+$|\/versions\/v\d+\.SKILL\.md$/i;
/** What Codi keeps for itself. */
const CODIS_OWN = /(?:^|\/)\.codi\/[^/]+\.json$/;

function isGenerated(workspace: Workspace, path: string): boolean {
  const { inventory } = workspace;
  const owner = inventory.byPath.get(path) ?? skillsAround(inventory, parent(path))[0];
  if (!BLOCK_FILES.includes(path) && outputRecordOf(workspace, path)) return true;
  return CODIS_OWN.test(path) || (owner !== undefined && copyOf(workspace, owner)?.via === 'generated');
}

/** The files that hold one of `names`, each once. The others are not kept in memory. */
function filesHolding(workspace: Workspace, names: readonly string[]): string[] {
  const { inventory, tree, files } = workspace;
  const holds = (path: string): boolean => {
    try {
      const { text } = files.readText(path, MOST_DOCUMENT_BYTES);
      return names.some((name) => text.includes(name));
    } catch {
      return false;
    }
  };
  const readable = inventory.files.filter(
    (path) =>
      (isMarkdown(path) || isScript(path) || DATA.includes(extension(path))) && !inventory.isIgnored(path),
  );
  return unique([...readable, CONFIG_PATH].map((path) => tree.realPath(path))).filter(
    (path) => !isOutside(path) && holds(path) && !isGenerated(workspace, path),
  );
}

/** A plain word stands everywhere. It is worth a look where an agent reads it, or where it is set off like a name. */
function isWorthALook(occurrence: Occurrence, isLive: boolean): boolean {
  const { path, name } = occurrence;
  const { before, after } = around(occurrence);
  if (name.includes('-') || /(?:skills|rules|agents|commands)[\\/]+$/.test(before)) return true;
  if (!isMarkdown(path)) return isSettingsFile(path) || baseName(path) === 'hooks.json';
  return isLive || /[/$`*"'[]$/.test(before) || /^\W{0,3} skill\b/.test(after);
}

function judge(occurrence: Occurrence): { certainty: Certainty; isPath: boolean } {
  const asPath = certaintyAsPath(occurrence);
  if (asPath) return { certainty: asPath, isPath: true };
  const isProse =
    isMarkdown(occurrence.path) ||
    occurrence.workspace.inventory.byPath.get(occurrence.path)?.kind === 'memory';
  return { certainty: isProse ? certaintyInProse(occurrence) : certaintyInData(occurrence), isPath: false };
}

/** The label of a link that leads to it, where that is the name itself. */
function labelsPath({ document, span }: Occurrence, paths: readonly Mention[]): boolean {
  const [link = ''] = /^\W{0,2}\]\([^)\s]*/.exec(document.text.slice(span.end, span.end + 300)) ?? [];
  const isWholeLabel = /\[\W{0,2}$/.test(document.text.slice(Math.max(0, span.start - 3), span.start));
  return isWholeLabel && paths.some((one) => touches(spanAt(span.end, link.length), one.span.start));
}

function mentionsIn(sought: Sought, path: string, words: RegExp): Mention[] {
  const { workspace, artifact } = sought;
  const document = workspace.document(path);
  if (!document || document.text.includes('\0')) return [];
  const isLive =
    pageAt(workspace, path) !== undefined || isSettingsFile(path) || baseName(path) === 'hooks.json';
  const mayChange = isText(document) && !HISTORIC.test(path);
  const declared =
    path === workspace.tree.realPath(artifact.path) ? document.frontmatter.get('name')?.span : undefined;
  const skipped = [syncedSpanIn(document), declared].filter((span) => span !== undefined);
  const mentions: Mention[] = [];
  // From the end, so that a link's target is judged before its label.
  for (const { 0: name, index } of [...document.text.matchAll(words)].reverse()) {
    if (skipped.some((span) => touches(span, index))) continue;
    const occurrence = { ...sought, path, document, name, span: spanAt(index, name.length) };
    const { certainty, isPath } = judge(occurrence);
    const isSure =
      certainty === 'sure' ||
      labelsPath(
        occurrence,
        mentions.slice(-3).filter((one) => one.isPath),
      );
    if (isSure || (certainty === 'doubtful' && isWorthALook(occurrence, isLive)))
      mentions.push({ path, span: occurrence.span, isSure: isSure && mayChange, isPath, isLive });
  }
  return mentions.reverse();
}

/** Those in live instructions come first. `repositories` are the submodules that hold its name, which are left alone. */
export function mentionsOf(sought: Sought): { mentions: Mention[]; repositories: string[] } {
  const { workspace, artifact, homes } = sought;
  const names = unique([nameOf(workspace, artifact), defaultNameOf(workspace, artifact)]);
  const choices = names.toSorted((a, b) => b.length - a.length).map(escapeRegExp);
  const words = new RegExp(String.raw`(?<![\p{L}\p{N}_-])(?:${choices.join('|')})(?![\p{L}\p{N}_-])`, 'gu');
  const paths = filesHolding(workspace, names);
  const repositoryOf = (path: string): string | undefined =>
    homes.some((home) => contains(home, path)) ? undefined : nestedRepositoryOf(workspace.tree, path);
  const mentions = paths
    .filter((path) => !repositoryOf(path))
    .flatMap((path) => mentionsIn(sought, path, words));
  return {
    mentions: mentions.sort((a, b) => Number(b.isLive) - Number(a.isLive) || compareText(a.path, b.path)),
    repositories: unique(
      paths.flatMap((path) => (workspace.document(path)?.text.match(words) && repositoryOf(path)) ?? []),
    ),
  };
}
