import { plan, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import type { Document } from '../documents/document';
import { encode } from '../documents/encoding';
import { withFields } from '../documents/fields';
import { DEFAULT_HOST } from '../hosts';
import type { HostId } from '../hosts/types';
import { UserError } from '../support/errors';
import { baseName, contains, isMarkdown, join, parent, relative } from '../support/paths';
import { count } from '../support/wording';
import { isText } from '../workspace/all-files';
import { folderOf, hostOf, SKILL_FILE, type Artifact } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { copyOf, isProjectOwn } from '../workspace/identity';
import { isAbsoluteTarget, relativeLink, targetOf } from '../workspace/links';
import { hostPath } from '../workspace/places';
import { privacyOf } from '../workspace/privacy';
import { describeLeftOut, shipmentOf } from '../workspace/shipping';
import { CAPTURE_RULE } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { stageSync, withSyncSettings } from './plan';
import { rebased } from './render/paths';
import { GLOB_KEYS, ruleMeaning } from './render/rule';
import { outputNameOf, SYNC_HOSTS, type SyncSettings } from './sources';
import { ownStatuses } from './status';
import { describeCommands } from './unsynced';

export const DEFAULT_SOURCE = 'agent-source';

export function hostsInUse(workspace: Workspace): HostId[] {
  const used = new Set(workspace.inventory.artifacts.filter(isProjectOwn).map(hostOf));
  const hasFolder = (host: HostId): boolean => {
    const [folder = ''] = hostPath(host, 'skill', 'x')?.split('/') ?? [];
    // Most projects have a .github for other reasons.
    return folder !== '.github' && workspace.tree.isFolder(folder);
  };
  return SYNC_HOSTS.filter((host) => used.has(host) || hasFolder(host));
}

/** A rule with its meaning in the source's keys. Its other lines stay. */
function inSourceKeys(document: Document, host: HostId): string {
  if (host === DEFAULT_HOST.id) return document.text;
  const { mode, globs } = ruleMeaning(document, host);
  const fields = new Map<string, unknown>(
    [...GLOB_KEYS, 'trigger', 'alwaysApply'].map((key) => [key, undefined]),
  );
  if (globs.length) fields.set('paths', globs);
  else fields.set('alwaysApply', mode === 'always');
  if (mode === 'manual' && document.frontmatter.text('description')) fields.set('trigger', 'manual');
  return withFields(document.text, fields);
}

/** A page whose `../` paths still lead somewhere from a source that lies deeper or less deep. */
function movedPage(workspace: Workspace, artifact: Artifact, path: string, to: string): Document | undefined {
  return rebased({ workspace, artifact, path }, to, (target) => {
    const skill = skillsAround(workspace.inventory, target)[0];
    const isNeighbour =
      skill && artifact.kind === 'skill' && parent(folderOf(skill)) === parent(folderOf(artifact));
    const isImported =
      isNeighbour || (skill === undefined && artifact.kind !== 'skill' && contains(parent(path), target));
    return isImported ? join(parent(to), relative(parent(path), target)) : undefined;
  });
}

/** Copies a skill's files, folders and links. Returns what it left out. */
function importBundle(base: Workspace, staged: StagedFiles, skill: Artifact, home: string): string[] {
  const { files, tree } = base;
  const shipment = shipmentOf(base, skill, { withTests: true, keepsLinks: true });
  const inSource = (path: string): string =>
    contains(folderOf(skill), path) ? join(home, relative(folderOf(skill), path)) : path;
  for (const folder of [folderOf(skill), ...shipment.folders])
    staged.putFolder(inSource(folder), files.modeOf(folder));
  for (const file of shipment.files) {
    const page = isMarkdown(file) ? movedPage(base, skill, file, inSource(file)) : undefined;
    const bytes = page && isText(page) ? encode(page) : files.readBytes(file);
    staged.putWithMode(inSource(file), bytes, files.modeOf(file));
  }
  for (const link of shipment.links) {
    const written = files.readLink(link) ?? '';
    const target = isAbsoluteTarget(written)
      ? written
      : relativeLink(inSource(link), inSource(targetOf(files, link, written)));
    staged.putLink(inSource(link), target, tree.isFolder(link));
  }
  return shipment.leftOut;
}

function importable(base: Workspace, from: string): Artifact[] {
  return base.inventory.artifacts
    .filter(
      (one) =>
        isProjectOwn(one) &&
        one.scope === '' &&
        one.path !== CAPTURE_RULE &&
        !copyOf(base, one) &&
        !contains(join(from), one.path) &&
        base.tree.realPath(one.path) === one.path,
    )
    .sort((a, b) => SYNC_HOSTS.indexOf(hostOf(a)) - SYNC_HOSTS.indexOf(hostOf(b)));
}

/**
 * Copies the project's skills, rules and sub-agents into one source, and syncs. Of several that share a name, one is
 * taken and the others stay as they are. `onImport` hears of each folder or file, and of its place in the source.
 */
export function planSetUp(
  base: Workspace,
  { from = base.config.sync.from ?? DEFAULT_SOURCE, to = hostsInUse(base), include }: Partial<SyncSettings>,
  onImport: (staged: StagedFiles, from: string, to: string) => void,
): Plan {
  return plan(base, 'Set up sync', (staged) => {
    const existing = importable(base, from);
    const imported = new Map<string, string>();
    const leftOut: string[] = [];
    for (const artifact of existing.filter(({ kind }) => ['skill', 'rule', 'agent'].includes(kind))) {
      const name = outputNameOf(base, artifact);
      const isSkill = artifact.kind === 'skill';
      const path = join(from, isSkill ? `skills/${name}/${SKILL_FILE}` : `${artifact.kind}s/${name}.md`);
      const document = base.document(artifact.path);
      if (staged.readBytes(path) || !document || !isText(document)) continue;
      if (privacyOf(base).isPrivate(artifact.path)) {
        leftOut.push(artifact.path);
        continue;
      }
      const page = movedPage(base, artifact, artifact.path, path) ?? document;
      const text = artifact.kind === 'rule' ? inSourceKeys(page, hostOf(artifact)) : page.text;
      staged.putWithMode(path, encode({ ...document, text }), base.files.modeOf(artifact.path));
      imported.set(artifact.path, path);
      if (isSkill) leftOut.push(...importBundle(base, staged, artifact, parent(path)));
      onImport(staged, isSkill ? folderOf(artifact) : artifact.path, isSkill ? parent(path) : path);
    }
    const commands = existing.filter(({ kind }) => kind === 'command' || kind === 'prompt');
    const remarks = [
      ...describeLeftOut(leftOut),
      ...describeCommands(
        commands.map(({ path }) => path),
        join(from),
      ),
    ];
    if (imported.size === 0 && !base.tree.isFolder(join(from)))
      throw new UserError(
        [
          `There is nothing to import. Put skills/, rules/ or agents/ into ${from}, and set up again.`,
          ...remarks,
        ].join(' '),
      );
    const workspace = withSyncSettings(base, staged, { from, to, include });
    // All of an original's text is in the source now. It stays as the user wrote it until that changes.
    const isOriginal = (path: string, source = ''): boolean =>
      imported.get(path) === source ||
      [...imported].some(
        ([main, copy]) =>
          baseName(main) === SKILL_FILE &&
          contains(parent(main), path) &&
          source === join(parent(copy), relative(parent(main), path)),
      );
    const originals = ownStatuses(workspace).filter(
      ({ path, status, source }) => status === 'drifted' && isOriginal(path, source),
    );
    const { notes } = stageSync(workspace, staged, new Map(originals.map(({ path }) => [path, 'original'])));
    return [
      `${count(imported.size, 'file')} from the agents' folders now live in ${from}. Edit them there.`,
      ...remarks,
      ...notes,
    ];
  });
}
