import { configEdit } from '../changes/config-edit';
import { plan, stagedOver, workspaceAfter, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { decode } from '../documents/encoding';
import { withBlock } from '../documents/marked-block';
import { formatOf, HOSTS } from '../hosts';
import { compareText, unique } from '../support/collections';
import { UserError } from '../support/errors';
import { isExecutable } from '../support/modes';
import { baseName, contains, isOutside, join, parent } from '../support/paths';
import { list } from '../support/wording';
import { isText } from '../workspace/all-files';
import { SKILL_FILE } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { CONFIG_PATH } from '../workspace/config';
import { serializeStored } from '../workspace/stored';
import { BLOCK_FILES, SYNC_BLOCK, SYNC_STATE, syncStateOf, type OutputRecord } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { carryBack } from './carry-back';
import { isCodiProject } from './codi';
import { describeLosses, expectedOutputs, hashOf, type Output } from './outputs';
import { sourcesIn, SYNC_HOSTS, syncSettingsOf, type SyncSettings } from './sources';
import { ownStatuses } from './status';

export type DriftChoice = 'keep' | 'source' | 'back';

/** Writes an output, or with undefined takes it away. Around a block, the file stays as it is. */
function putOutput(staged: StagedFiles, path: string, output: Output | undefined): void {
  if (!BLOCK_FILES.includes(path))
    return staged.put(path, output?.bytes, isExecutable(staged.modeOf(output?.source ?? path)));
  staged.putText(
    path,
    withBlock(staged.textAt(path) ?? '', SYNC_BLOCK, output && decode(output.bytes).text) || undefined,
  );
}

export function putState(staged: StagedFiles, records: ReadonlyMap<string, OutputRecord>): void {
  const outputs = Object.fromEntries([...records].sort(([a], [b]) => compareText(a, b)));
  const [old, fresh] = [staged.readBytes(SYNC_STATE), serializeStored({ outputs })];
  if (!old || hashOf(old) !== hashOf(fresh) || !records.size)
    staged.put(SYNC_STATE, records.size ? fresh : undefined);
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
  const { from = known.from, to = known.to } = given;
  if (from === undefined || !to?.length)
    throw new UserError(
      'Sync needs a source and hosts. Give --from <folder> and --to <id,…>, or run "sync setup".',
    );
  const other = to.find((host) => !SYNC_HOSTS.includes(host));
  if (other) throw new UserError(`Sync writes for ${list(SYNC_HOSTS)}, not for ${other}.`);
  if (isOutside(join(from))) throw new UserError(`${from} is outside the workspace.`);
  const sync = { from: from || '.', to: unique(to) };
  if (JSON.stringify(sync) !== JSON.stringify({ from: known.from, to: known.to })) {
    const operation = configEdit(workspace, 'sync', sync);
    if (!operation)
      throw new UserError(`${CONFIG_PATH} is damaged, so the settings cannot be kept. Mend it first.`);
    staged.carryOut(operation);
  }
  const configured = workspaceAfter(workspace, staged.changes);
  if (!configured.tree.isFolder(join(from))) throw new UserError(`The source folder ${from} does not exist.`);
  return configured;
}

function twiceLoaded({ to }: SyncSettings, outputs: ReadonlyMap<string, Output>): string[] {
  const readers = to.filter(
    (host) =>
      formatOf(host, 'rule') &&
      formatOf(host, 'memory')?.format.locations.some(({ pattern }) => pattern.includes('AGENTS.md')) &&
      host !== 'claude-code',
  );
  return outputs.has('AGENTS.md') && readers.length
    ? [
        `AGENTS.md is also read by ${list(readers.map((host) => HOSTS[host].label))}, which then get the rules twice.`,
      ]
    : [];
}

/** Whether a source, or the skill that bundles it, is there but cannot be synced as it is. */
function isBroken(workspace: Workspace, source: string): boolean {
  const { byPath } = workspace.inventory;
  const artifact = byPath.get(source) ?? skillsAround(workspace.inventory, parent(source))[0];
  if (!artifact || !workspace.tree.isFile(source)) return false;
  const document = workspace.document(artifact.path);
  return (
    !document ||
    !isText(document) ||
    !document.frontmatter.isComplete ||
    (artifact.kind !== 'rule' && !document.frontmatter.text('description'))
  );
}

/** Stages every output that can be written without losing an edit. Returns notes, and the outputs that were left. */
export function stageSync(
  workspace: Workspace,
  staged: StagedFiles,
  resolutions: ReadonlyMap<string, DriftChoice>,
  only?: string,
): { notes: string[]; drifted: string[] } {
  staged.alsoSeen((path) => workspace.textSeen(path));
  const { outputs, losses } = expectedOutputs(workspace);
  const records = new Map<string, OutputRecord>();
  const drifted: string[] = [];
  const statuses = ownStatuses(workspace, outputs);
  const unknown = [...resolutions.keys()].find((path) => !statuses.some((one) => one.path === path));
  if (unknown) throw new UserError(`${unknown} is not a file that sync writes.`);
  // Our files must not be mixed into a skill that someone else wrote.
  const foreign = statuses
    .filter(
      ({ path, status, record }) =>
        status === 'drifted' &&
        !record &&
        baseName(path) === SKILL_FILE &&
        resolutions.get(path) !== 'source',
    )
    .map(({ path }) => parent(path));
  for (const { path, status, expected, record, hash } of statuses) {
    if (status === 'missing' && foreign.some((folder) => contains(folder, path))) continue;
    const choice = resolutions.get(path);
    const isUnread = !expected && record && isBroken(workspace, record.source);
    if (choice === 'keep') {
      if (expected)
        records.set(path, { ...recordOf(expected), kept: hash === expected.hash ? undefined : hash });
    } else if (status === 'synced' && !choice && expected) {
      records.set(path, {
        ...recordOf(expected),
        kept: hash === expected.hash ? undefined : record?.kept,
        isFound: record ? record.isFound : true,
      });
    } else if (
      (status === 'drifted' && !choice) ||
      isUnread ||
      (only !== undefined && !choice && (expected ?? record)?.source !== only)
    ) {
      // A copy also outlives a source that is broken for the moment.
      if (record) records.set(path, record);
      if (status === 'drifted') drifted.push(path);
    } else {
      putOutput(staged, path, expected);
      if (expected) records.set(path, recordOf(expected));
    }
  }
  putState(staged, records);
  const settings = syncSettingsOf(workspace);
  const left = drifted.length
    ? [`Not overwritten, because sync did not write what is there: ${list(drifted, 'and', 5)}.`]
    : [];
  return {
    drifted,
    notes: [
      ...left,
      ...(only === undefined && settings
        ? [...describeLosses(losses), ...twiceLoaded(settings, outputs)]
        : []),
    ],
  };
}

export function planSync(base: Workspace, given: Partial<SyncSettings> = {}): Plan & { drifted: string[] } {
  const staged = stagedOver(base);
  const workspace = withSyncSettings(base, staged, given);
  const from = syncSettingsOf(workspace)?.from ?? '';
  const state = syncStateOf(workspace);
  if (!(state instanceof Error) && state.size === 0 && sourcesIn(workspace, from).length === 0)
    throw new UserError(`There are no skills, rules or sub-agents in ${from || '.'}.`);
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
      source,
    );
  });
}

export function planClean(workspace: Workspace): Plan {
  return plan(workspace, 'Clean', (staged) => {
    const ours = ownStatuses(workspace).filter(({ record, hash }) => record && hash);
    const left = ours.filter(({ record, hash }) => hash !== record?.hash || record?.isFound);
    for (const { path } of ours.filter((one) => !left.includes(one))) putOutput(staged, path, undefined);
    putState(staged, new Map(left.flatMap(({ path, record }) => (record ? [[path, record]] : []))));
    return left.length
      ? [
          `Left, because sync did not write what is there: ${list(
            left.map(({ path }) => path),
            'and',
            5,
          )}.`,
        ]
      : [];
  });
}
