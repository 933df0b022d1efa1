import { configEdit } from '../changes/config-edit';
import { plan, stagedOver, workspaceAfter, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { decode } from '../documents/encoding';
import { withBlock } from '../documents/marked-block';
import { compareText, unique } from '../support/collections';
import { UserError } from '../support/errors';
import { baseName, contains, isOutside, join, parent, relative } from '../support/paths';
import { list, quote } from '../support/wording';
import { isText, landingIn } from '../workspace/all-files';
import { SKILL_FILE } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { CONFIG_PATH } from '../workspace/config';
import { SYNC_EXTRAS } from '../workspace/config-schema';
import { serializeStored } from '../workspace/stored';
import {
  BLOCK_FILES,
  serverRecordsOf,
  SYNC_BLOCK,
  SYNC_STATE,
  syncStateOf,
  type Layout,
  type OutputRecord,
  type ServerRecords,
} from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { carryBack } from './carry-back';
import { isCodiProject } from './codi';
import { commandSourcesOf } from './commands';
import type { Output } from './copies';
import { hashOf } from './hashes';
import { modeForCopy } from './modes';
import { notesOn } from './notes';
import { expectedOutputs, layoutOf } from './outputs';
import { serverSourceIn } from './servers/source';
import { cleanServers, stageServers } from './servers/stage';
import { serverStatuses } from './servers/status';
import { sourcesIn, SYNC_HOSTS, syncSettingsOf, type SyncSettings } from './sources';
import { ownStatuses, type OutputStatus } from './status';
import { describeUnsynced } from './unsynced';

export type DriftChoice = 'keep' | 'source' | 'back';

/** Writes an output, or with undefined takes it away. Around a block, the file stays as it is. */
function putOutput(staged: StagedFiles, path: string, output: Output | undefined): void {
  if (output?.isBehindLink)
    throw new UserError(
      `${path} is a link, or is inside a linked folder, so sync does not write it. Remove the link first.`,
    );
  if (BLOCK_FILES.includes(path))
    return staged.putText(
      path,
      withBlock(staged.textAt(path) ?? '', SYNC_BLOCK, output && decode(output.bytes).text) || undefined,
    );
  const mode = output && modeForCopy(staged.modeOf(output.source), staged.modeOf(path));
  staged.putWithMode(path, output?.bytes, mode);
}

/** Gives a skill's copy the folders of its source, empty ones too. */
function putFolders(workspace: Workspace, staged: StagedFiles, { path, source, folders }: Output): void {
  for (const folder of folders ? [parent(source), ...folders] : []) {
    const copy = join(parent(path), relative(parent(source), folder));
    if (landingIn(workspace, copy) === copy && !workspace.tree.isFile(copy))
      staged.putFolder(copy, staged.modeOf(folder));
  }
}

/** With a skill's copy go the empty folders in it, or an agent would find a skill without a SKILL.md. */
function removeFolders({ inventory, tree }: Workspace, staged: StagedFiles, skill: string): void {
  for (const folder of baseName(skill) === SKILL_FILE ? inventory.folders : [])
    if (contains(parent(skill), folder) && tree.realPath(folder) === folder && !tree.entries(folder).size)
      staged.removeFolderIfEmpty(folder);
}

type Records = ReadonlyMap<string, OutputRecord>;

/** Unlike `putState` it also writes a state with no records, for the next step to read. */
export function putLayout(
  staged: StagedFiles,
  records: Records,
  layout: Layout,
  servers: ServerRecords,
): void {
  const outputs = Object.fromEntries([...records].sort(([a], [b]) => compareText(a, b)));
  const old = staged.readBytes(SYNC_STATE);
  const fresh = serializeStored({
    layout: layout === 'shared' ? layout : undefined,
    outputs,
    servers: servers.size ? Object.fromEntries(servers) : undefined,
  });
  if (!old || hashOf(old) !== hashOf(fresh)) staged.put(SYNC_STATE, fresh);
}

export function putState(
  staged: StagedFiles,
  records: Records,
  layout: Layout,
  servers: ServerRecords,
): void {
  if (records.size || servers.size) putLayout(staged, records, layout, servers);
  else staged.put(SYNC_STATE, undefined);
}

export const recordOf = ({ source, sourceHash, hash }: Output): OutputRecord => ({
  source,
  sourceHash,
  hash,
});

/** The workspace with the settings in its config, and the change that puts them there. */
export function withSyncSettings(
  workspace: Workspace,
  staged: StagedFiles,
  given: Partial<SyncSettings>,
): Workspace {
  if (isCodiProject(workspace))
    throw new UserError(
      'In a Codi project Codi generates the files. Run "codi generate"; "skillwright status" shows drift before and after.',
    );
  const known = workspace.config.sync;
  const { from = known.from, to = known.to, include = known.include } = given;
  if (from === undefined || !to?.length)
    throw new UserError(
      'Sync needs a source and hosts. Give --from <folder> and --to <id,…>, or run "sync setup".',
    );
  const other = to.find((host) => !SYNC_HOSTS.includes(host));
  if (other) throw new UserError(`Sync writes for ${list(SYNC_HOSTS)}, not for ${other}.`);
  if (isOutside(join(from))) throw new UserError(`${from} is outside the workspace.`);
  const extra = include?.find((one) => !SYNC_EXTRAS.includes(one));
  if (extra !== undefined) throw new UserError(`Sync can include ${list(SYNC_EXTRAS)}, not ${quote(extra)}.`);
  const sync = { from: from || '.', to: unique(to), include: include && unique(include) };
  if (JSON.stringify(sync) !== JSON.stringify({ from: known.from, to: known.to, include: known.include })) {
    const operation = configEdit(workspace, 'sync', sync);
    if (!operation)
      throw new UserError(`${CONFIG_PATH} is damaged, so the settings cannot be kept. Fix it first.`);
    staged.carryOut(operation);
  }
  // Files that are there at the very first sync are no sign of an older layout.
  if (!syncSettingsOf(workspace) && !workspace.tree.entry(SYNC_STATE))
    putLayout(staged, new Map(), 'shared', new Map());
  const configured = workspaceAfter(workspace, staged.changes);
  if (!configured.tree.isFolder(join(from))) throw new UserError(`The source folder ${from} does not exist.`);
  return configured;
}

/** Whether a source, or the skill that bundles it, is there but cannot be synced as it is. */
function isBroken(workspace: Workspace, source: string): boolean {
  const { byPath } = workspace.inventory;
  const artifact = byPath.get(source) ?? skillsAround(workspace.inventory, parent(source))[0];
  const isCommand = commandSourcesOf(workspace).includes(source);
  const isWanted = isCommand || (artifact !== undefined && artifact.kind !== 'command');
  if (!isWanted || !workspace.tree.isFile(source)) return false;
  const document = workspace.document(artifact && !isCommand ? artifact.path : source);
  return (
    !document ||
    !isText(document) ||
    !document.frontmatter.isComplete ||
    (!isCommand && artifact?.kind !== 'rule' && !document.frontmatter.text('description'))
  );
}

/** Stages every output that can be written without losing an edit. Returns notes, and the outputs that were left. */
export function stageSync(
  workspace: Workspace,
  staged: StagedFiles,
  resolutions: ReadonlyMap<string, DriftChoice | 'original'>,
  only?: (output: OutputStatus) => boolean,
): { notes: string[]; drifted: string[] } {
  staged.alsoSeen((path) => workspace.textSeen(path));
  const layout = layoutOf(workspace);
  const planned = expectedOutputs(workspace, layout);
  const records = new Map<string, OutputRecord>();
  const drifted: string[] = [];
  const statuses = ownStatuses(workspace, planned.outputs);
  const unknown = [...resolutions.keys()].find(
    (path) => ![...statuses, ...serverStatuses(workspace)].some((one) => one.path === path),
  );
  if (unknown) throw new UserError(`${unknown} is not a file that sync writes.`);
  // Our files must not be mixed into a skill that someone else wrote.
  const foreign = statuses
    .filter(
      ({ path, status, record }) =>
        status === 'drifted' &&
        !record &&
        baseName(path) === SKILL_FILE &&
        (resolutions.get(path) ?? 'keep') === 'keep',
    )
    .map(({ path }) => parent(path));
  for (const output of statuses) {
    const { path, status, expected, record, hash } = output;
    if (status === 'missing' && foreign.some((folder) => contains(folder, path))) continue;
    const choice = resolutions.get(path);
    const isUnread = !expected && record && isBroken(workspace, record.source);
    const isWanted = only === undefined || choice || only(output);
    // It was there before sync, however often sync has rewritten it since.
    const isFound =
      (record ? record.isFound : hash !== undefined && !BLOCK_FILES.includes(path)) || undefined;
    const isUnwanted = !expected && record && workspace.tree.isFile(record.source);
    if (choice === 'keep' || choice === 'original' || (status === 'synced' && !choice)) {
      const kept = hash === expected?.hash ? undefined : hash;
      const isOriginal = (kept && (choice ? choice === 'original' : record?.isOriginal)) || undefined;
      if (expected) records.set(path, { ...recordOf(expected), kept, isOriginal, isFound });
    } else if ((status === 'drifted' && !choice) || isUnread || !isWanted) {
      // A copy also outlives a source that is broken for the moment.
      if (record) records.set(path, record);
      if (status === 'drifted') drifted.push(path);
      continue;
    } else if (expected) {
      putOutput(staged, path, expected);
      records.set(path, { ...recordOf(expected), isFound });
    } else if (choice || !(isFound && isUnwanted)) {
      putOutput(staged, path, undefined);
      removeFolders(workspace, staged, path);
    }
    if (expected && isWanted && !expected.isBehindLink) putFolders(workspace, staged, expected);
  }
  const servers = stageServers(workspace, staged, resolutions, only === undefined);
  putState(staged, records, layout, servers.records);
  const settings = syncSettingsOf(workspace);
  const left = drifted.length
    ? [`Not overwritten, because sync did not write what is there: ${list(drifted, 'and', 5)}.`]
    : [];
  return {
    drifted: [...drifted, ...servers.drifted],
    notes: [
      ...left,
      ...servers.notes,
      ...(only === undefined && settings ? notesOn(workspace, settings, layout, planned) : []),
    ],
  };
}

function hasNothingToSync(workspace: Workspace, { from, include }: SyncSettings): boolean {
  const state = syncStateOf(workspace);
  if (state instanceof Error || state.size || serverRecordsOf(workspace).size) return false;
  if (include.includes('servers') && workspace.tree.isFile(serverSourceIn(from))) return false;
  return sourcesIn(workspace, from).length === 0 && commandSourcesOf(workspace).length === 0;
}

export function planSync(base: Workspace, given: Partial<SyncSettings> = {}): Plan & { drifted: string[] } {
  const staged = stagedOver(base);
  const workspace = withSyncSettings(base, staged, given);
  const settings = syncSettingsOf(workspace);
  if (settings && hasNothingToSync(workspace, settings))
    throw new UserError(
      [
        `There are no skills, rules or sub-agents in ${settings.from || '.'}.`,
        ...describeUnsynced(workspace, settings),
      ].join(' '),
    );
  const outcome = stageSync(workspace, staged, new Map());
  return { title: 'Sync', changes: staged.changes, ...outcome };
}

/** Settles one drifted output. Carrying an edit back also brings the other copies of that source up to date. */
export function planResolution(base: Workspace, path: string, choice: DriftChoice): Plan {
  const titles = {
    keep: `Keep the edit of ${path}`,
    source: `Take the source for ${path}`,
    back: `Carry the edit of ${path} back`,
  };
  return plan(base, titles[choice], (staged) => {
    const workspace = withSyncSettings(base, staged, {});
    const source = choice === 'back' ? carryBack(workspace, staged, path) : '';
    stageSync(
      workspaceAfter(base, staged.changes),
      staged,
      new Map([[path, choice === 'keep' ? 'keep' : 'source']]),
      (output) => output.source === source,
    );
  });
}

export function planClean(workspace: Workspace): Plan {
  return plan(workspace, 'Clean', (staged) => {
    const ours = ownStatuses(workspace).filter(({ record, hash }) => record && hash);
    const left = ours.filter(
      ({ record, hash, expected }) => hash !== record?.hash || record?.isFound || expected?.isBehindLink,
    );
    for (const { path } of ours.filter((one) => !left.includes(one))) {
      putOutput(staged, path, undefined);
      removeFolders(workspace, staged, path);
    }
    const servers = cleanServers(workspace, staged);
    putState(
      staged,
      new Map(left.flatMap(({ path, record }) => (record ? [[path, record]] : []))),
      layoutOf(workspace),
      servers.records,
    );
    const paths = left.map(({ path }) => path);
    const kept = `These files were kept, because they were there before sync or have your edits: ${list(paths, 'and', 5)}.`;
    return [...(paths.length ? [kept] : []), ...servers.notes];
  });
}
