import { stagedOver, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { isExecutable, isOwnerOnly } from '../../support/modes';
import { contains, join, parent, selfAndAncestors } from '../../support/paths';
import { quote } from '../../support/wording';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Bundle, BundleFile } from './bundle';
import { knowsSkillVariable } from './contents';
import { riskLine, stageFile, stageRecord, type ReviewedPlan } from './install';
import type { Contents } from './plugin/carry';
import { requireAdoption, type Adoption, type InstalledFile, type StoredAdoption } from './records';
import { riskSignsOf } from './review/rate';
import { describeSigns, findingsAfter, highRiskWarning } from './review/report';
import { highestOf } from './review/sign';
import { gitAddressOf, sourceAt } from './source/address';
import { updateOf, type FileUpdate } from './update-file';
import { fetchUpstream, upstreamOf } from './upstream';

export type UpdatePlan = ReviewedPlan & { conflicts: string[]; source: string; isPinned: boolean };

export interface UpdateOptions {
  /** A branch, tag or commit to move to. */
  to?: string;
  /** Called with the source before anything is fetched from it. */
  announce?: (source: string) => void;
}

const NOTES: Partial<Record<FileUpdate['outcome'], string>> = {
  merged: "keeps your edits, and gets upstream's.",
  overwritten: 'loses your edits.',
  conflict: 'was changed in the same place here and upstream, so yours stays.',
};

/** Whether a write at `path` would follow a link out of `home`. */
function leavesHome({ files, tree }: Workspace, home: string, path: string): boolean {
  const steps = selfAndAncestors(path).filter((step) => step !== home && contains(home, step));
  return steps.some((step) => tree.entry(step)?.kind === 'broken' || !contains(home, files.realPath(step)));
}

/** Why a file cannot be written or removed at `path`, if it cannot. */
function obstacleAt(workspace: Workspace, home: string, path: string): string | undefined {
  const { tree } = workspace;
  if (leavesHome(workspace, home, path)) return 'leads out of the skill through a link, so it is left alone.';
  const isBlocked = tree.isFolder(path) || selfAndAncestors(parent(path)).some((step) => tree.isFile(step));
  return isBlocked
    ? 'needs a place where a file and a folder have one name. Update again once that is gone.'
    : undefined;
}

const localFile = (bytes: Uint8Array, mode: number | undefined): BundleFile => ({
  bytes,
  isExecutable: isExecutable(mode),
  privateMode: isOwnerOnly(mode) ? mode : undefined,
});

function stageFolders(workspace: Workspace, staged: StagedFiles, record: Adoption, contents: Contents): void {
  const { path: home, emptyFolders: wereEmpty = [] } = record;
  const isInside = (name: string): boolean => !leavesHome(workspace, home, join(home, name));
  const isMissing = (name: string): boolean => !workspace.tree.entry(join(home, name));
  const holdsAny = (folder: string, names: Iterable<string>): boolean =>
    [...names].some((name) => contains(folder, name));
  for (const name of wereEmpty.filter(isInside)) {
    const isGone = !holdsAny(name, [...contents.emptyFolders, ...contents.files.keys()]);
    const { kind, isLink } = workspace.tree.entry(join(home, name)) ?? {};
    if (isGone && kind === 'folder' && !isLink) staged.removeFolderIfEmpty(join(home, name));
  }
  // One that the user has deleted stays away.
  for (const name of contents.emptyFolders.filter((one) => isInside(one) && !wereEmpty.includes(one)))
    if (!selfAndAncestors(join(home, name)).some((step) => workspace.tree.isFile(step)))
      staged.putFolder(join(home, name));
  for (const [name, mode] of contents.privateFolders) {
    const isNew = !holdsAny(name, [...wereEmpty, ...Object.keys(record.files)]);
    if (isNew && isMissing(name) && isInside(name)) staged.putFolder(join(home, name), mode);
  }
}

/** Whether the record would say the same of the files. Its time and commit alone are not worth a write. */
function isAsRecorded(record: Adoption, next: Adoption): boolean {
  const before = new Map(Object.entries(record.files));
  const after = Object.entries(next.files);
  const isSameFile = ([name, now]: [string, InstalledFile]): boolean => {
    const { hash, isExecutable: wasExecutable = now.isExecutable } = before.get(name) ?? {};
    return hash === now.hash && wasExecutable === now.isExecutable;
  };
  const isSamePin = !next.isPinned || record.commit === next.commit;
  return (
    record.source === next.source && isSamePin && before.size === after.length && after.every(isSameFile)
  );
}

interface Merged {
  /** The files that get new bytes, or may now be run. */
  incoming: Bundle;
  conflicts: string[];
  notes: string[];
}

function stageUpdate(
  workspace: Workspace,
  staged: StagedFiles,
  { file, record }: StoredAdoption,
  { contents, fresh }: { contents: Contents; fresh: Adoption },
  overwrites: boolean,
): Merged {
  const { path: home } = record;
  const installed = new Map(Object.entries(record.files));
  const recorded = new Map(Object.entries(fresh.files));
  const merged: Merged = { incoming: new Map(), conflicts: [], notes: [] };
  const isRule = contents.files.has('');
  const names = unique([...installed.keys(), ...contents.files.keys()]).filter(
    (name) => (name === '') === isRule,
  );
  for (const name of names) {
    const path = join(home, name);
    const base = installed.get(name);
    const theirs = contents.files.get(name);
    const obstacle = obstacleAt(workspace, home, path);
    if (obstacle && base?.hash === recorded.get(name)?.hash) continue;
    const bytes = obstacle ? undefined : staged.readBytes(path);
    const local = bytes && localFile(bytes, staged.modeOf(path));
    const update: FileUpdate = obstacle
      ? { outcome: 'conflict' }
      : updateOf({ base, local, theirs }, overwrites);
    const note = obstacle ?? NOTES[update.outcome];
    if (note) merged.notes.push(`${path} ${note}`);
    if (update.outcome === 'conflict') {
      merged.conflicts.push(path);
      if (base) recorded.set(name, base);
      else recorded.delete(name);
    } else if ('file' in update && update.file) {
      stageFile(staged, path, update.file);
      merged.incoming.set(name, update.file);
    } else if (update.outcome !== 'unchanged') staged.put(path, undefined);
  }
  if (!isRule) stageFolders(workspace, staged, record, contents);
  const next = { ...fresh, files: Object.fromEntries(recorded) };
  if (staged.changes.length || !isAsRecorded(record, next)) stageRecord(staged, file, next, contents);
  return merged;
}

function reviewed(
  workspace: Workspace,
  result: Plan,
  name: string,
  home: string,
  files: Bundle,
  merged: Merged,
): ReviewedPlan {
  const changed = new Set([...merged.incoming.keys()].map((file) => join(home, file)));
  // The whole skill is rated, since its files work together, but what was accepted before is not asked again.
  const signs = riskSignsOf(new Map([...files, ...merged.incoming]), home).filter(({ path }) =>
    changed.has(path),
  );
  const risk = highestOf(signs);
  const review = result.changes.length
    ? [riskLine(risk), ...describeSigns(signs), ...findingsAfter(workspace, result.changes, [home])]
    : [];
  return {
    ...result,
    risk,
    signs,
    notes: [...review, ...result.notes],
    acknowledgement: risk === 'high' ? highRiskWarning([`The update of ${quote(name)}`]) : undefined,
  };
}

function pinnedPlan(name: string, { source, commit = '' }: Adoption): UpdatePlan {
  const note = `${quote(name)} is pinned to commit ${commit.slice(0, 12)} by ${source}, so it stays as it is.`;
  const notes = [note, `To move it, run "skillwright update ${name} --to <branch, tag or commit>".`];
  return {
    title: `Update ${name}`,
    changes: [],
    notes,
    risk: 'low',
    signs: [],
    conflicts: [],
    source,
    isPinned: true,
  };
}

/** Brings in what upstream changed since the install. Where both sides changed the same lines, the local file stays unless `overwrites`. */
export async function planUpdate(
  workspace: Workspace,
  artifact: Artifact,
  root: string,
  overwrites = false,
  { to, announce }: UpdateOptions = {},
): Promise<UpdatePlan> {
  const stored = requireAdoption(workspace, artifact);
  const home = workspace.tree.realPath(stored.record.path);
  const record = { ...stored.record, path: home };
  const name = nameOf(workspace, artifact);
  if (record.isPinned && to === undefined) return pinnedPlan(name, record);
  if (to !== undefined && !gitAddressOf(record.source, root))
    throw new UserError(`${quote(name)} came from ${record.source}, which has no branches, tags or commits.`);
  const source = to === undefined ? record.source : sourceAt(record.source, to);
  announce?.(source);
  const fetched = await fetchUpstream(source, root);
  try {
    // An earlier record does not say that its ref is a tag.
    if (fetched.isPinned && to === undefined) return pinnedPlan(name, record);
    const usesVariable = record.usesVariable ?? knowsSkillVariable(workspace, home);
    const upstream = await upstreamOf(
      fetched,
      record,
      artifact.kind === 'skill' ? 'skill' : 'rule',
      usesVariable,
    );
    const staged = stagedOver(workspace);
    const merged = stageUpdate(workspace, staged, { file: stored.file, record }, upstream, overwrites);
    const { changes } = staged;
    const isCurrent = changes.length === 0 && merged.notes.length === 0;
    const notes = isCurrent ? ['It is up to date.'] : [...merged.notes, ...upstream.contents.notes];
    const result = { title: `Update ${name}`, changes, notes };
    return {
      ...reviewed(workspace, result, name, home, upstream.contents.files, merged),
      conflicts: merged.conflicts,
      source,
      isPinned: fetched.isPinned ?? false,
    };
  } finally {
    await fetched.close();
  }
}
