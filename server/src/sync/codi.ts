import { groupBy, unique } from '../support/collections';
import { child } from '../support/paths';
import type { Workspace } from '../workspace/workspace';
import { ADAPTERS } from './codi-adapters';
import { isAsRecorded } from './codi-hashes';
import {
  codiOutputsFor,
  standsForSource,
  needsSource,
  type CodiOutput,
  type CodiTarget,
} from './codi-outputs';
import { codiStateOf, type CodiRecord } from './codi-records';
import {
  hasCurrentCounts,
  hasCurrentOverview,
  hasOlderTextOf,
  sourceAheadOf,
  tokenIn,
} from './codi-root-file';
import { codiSourcesIn } from './codi-sources';
import type { OutputStatus, SyncStatus } from './output-status';

// In a Codi project Codi generates. Its state says nothing of sources, so each copy is held against its source.

const MANIFEST = '.codi/codi.yaml';

export const isCodiProject = ({ tree }: Workspace): boolean => tree.isFile(MANIFEST);

/** How one agent's files stand. */
interface Survey {
  target: CodiTarget;
  statuses: OutputStatus[];
  root?: OutputStatus;
  /** A source whose change gives every root file a new token. */
  tokenChanger?: string;
}

/** By the hashes alone. */
function recordedStatuses(
  workspace: Workspace,
  scope: string,
  records: readonly CodiRecord[],
): OutputStatus[] {
  const byPath = groupBy(records, ({ path }) => path);
  return records.map((record) => {
    const path = child(scope, record.path);
    if (!workspace.tree.isFile(path)) return { path, status: 'missing' };
    const isIntact = byPath.get(record.path)?.some(({ hash }) => isAsRecorded(workspace, path, hash));
    return { path, status: isIntact ? 'synced' : 'drifted' };
  });
}

function unrecordedStatus(workspace: Workspace, path: string, output: CodiOutput): SyncStatus {
  if (!workspace.tree.isFile(path)) return 'missing';
  return output.isCurrent() ? 'synced' : 'stale';
}

function survey(workspace: Workspace, target: CodiTarget, records: readonly CodiRecord[]): Survey {
  const manifest = child(target.scope, MANIFEST);
  const rootPath = child(target.scope, target.adapter.rootFile);
  const outputs = codiOutputsFor(workspace, target);
  const statuses: OutputStatus[] = [];
  let tokenChanger: string | undefined;

  const recorded = recordedStatuses(workspace, target.scope, records);
  for (const { path, status } of recorded) {
    const output = outputs.get(path);
    const isOrphan = !output && needsSource(target, path);
    if (isOrphan && standsForSource(target, path)) tokenChanger ??= manifest;
    if (isOrphan && status === 'missing') continue;
    const isStale = status === 'synced' && (isOrphan || output?.isCurrent() === false);
    if (isStale && output?.hasCurrentBody?.() === false) tokenChanger = output.source;
    statuses.push({ path, status: isStale ? 'stale' : status, source: output?.source });
  }
  const recordedPaths = new Set(recorded.map(({ path }) => path));
  for (const [path, output] of outputs) {
    if (recordedPaths.has(path) || output.isOptional) continue;
    if (standsForSource(target, path)) tokenChanger = output.source;
    statuses.push({ path, status: unrecordedStatus(workspace, path, output), source: output.source });
  }
  if (records.length === 0 && !workspace.tree.isFile(rootPath))
    statuses.push({ path: rootPath, status: 'missing' });

  const root = statuses.find(({ path, status }) => path === rootPath && status === 'synced');
  const document = root && workspace.document(rootPath);
  if (document)
    tokenChanger ??= target.sources.find((source) => hasOlderTextOf(document, source, target))?.path;
  return { target, statuses, root, tokenChanger };
}

/** The source that an intact root file is behind, if any. */
function causeOfStaleRoot(
  workspace: Workspace,
  { target, root }: Survey,
  all: readonly Survey[],
): string | undefined {
  const document = root && workspace.document(root.path);
  if (!document) return undefined;
  const token = tokenIn(document);
  const manifest = child(target.scope, MANIFEST);
  // Codi can generate for one agent alone, so only files of the same run vouch for each other.
  const isSameRun = ({ target: other }: Survey): boolean =>
    token !== undefined && tokenIn(workspace.document(child(other.scope, other.adapter.rootFile))) === token;
  const tokenChanger = all.find((one) => one.tokenChanger && isSameRun(one))?.tokenChanger;
  // Codi counts the brands of its older releases as skills.
  const hasOldBrands = workspace.tree.entries(child(target.scope, '.codi/brands')).size > 0;
  const isOutlineCurrent =
    (hasOldBrands || hasCurrentCounts(document, target.sources)) &&
    hasCurrentOverview(document, workspace.document(manifest));
  return tokenChanger ?? sourceAheadOf(document, target)?.path ?? (isOutlineCurrent ? undefined : manifest);
}

function statusesIn(workspace: Workspace, scope: string): OutputStatus[] {
  const state = codiStateOf(workspace, scope);
  if (!state) return [];
  const declared = workspace.document(child(scope, MANIFEST))?.frontmatter.get('agents')?.value;
  const active = unique(Array.isArray(declared) ? declared.map(String) : state.byAdapter.keys());
  const sources = codiSourcesIn(workspace, scope);
  const surveys = active.flatMap((id) => {
    const adapter = ADAPTERS.get(id);
    return adapter ? survey(workspace, { id, adapter, scope, sources }, state.byAdapter.get(id) ?? []) : [];
  });
  for (const one of surveys) {
    const source = causeOfStaleRoot(workspace, one, surveys);
    if (one.root && source) Object.assign(one.root, { status: 'stale', source });
  }
  const others = [...state.byAdapter].filter(([id]) => !surveys.some(({ target }) => target.id === id));
  return [
    ...surveys.flatMap(({ statuses }) => statuses),
    ...others.flatMap(([, records]) => recordedStatuses(workspace, scope, records)),
    // No clone comes with git hooks.
    ...recordedStatuses(workspace, scope, state.gitHooks).filter(({ status }) => status !== 'missing'),
  ];
}

export const codiStatuses = (workspace: Workspace): OutputStatus[] =>
  workspace.inventory.codiProjects
    .flatMap((scope) => statusesIn(workspace, scope))
    .map((status) => ({ ...status, isCodis: true }));
