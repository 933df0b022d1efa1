import { plan, type Plan } from '../changes/plan';
import type { Document } from '../documents/document';
import { encode } from '../documents/encoding';
import { withFields } from '../documents/fields';
import type { HostId } from '../hosts/types';
import { UserError } from '../support/errors';
import { contains, join, parent, relative } from '../support/paths';
import { count } from '../support/wording';
import { isText } from '../workspace/all-files';
import { folderOf, hostOf, SKILL_FILE } from '../workspace/artifact';
import { bundledFiles } from '../workspace/bundle';
import { copyOf, isProjectOwn } from '../workspace/identity';
import { hostPath } from '../workspace/places';
import type { Workspace } from '../workspace/workspace';
import { expectedOutputs } from './outputs';
import { stageSync, withSyncSettings } from './plan';
import { GLOB_KEYS, ruleMeaning } from './render/rule';
import { outputNameOf, SYNC_HOSTS, type SyncSettings } from './sources';
import { ownStatuses } from './status';

export const DEFAULT_SOURCE = 'agent-source';

export function hostsInUse(workspace: Workspace): HostId[] {
  const used = new Set(workspace.inventory.artifacts.filter(isProjectOwn).map(hostOf));
  return SYNC_HOSTS.filter(
    (host) =>
      used.has(host) ||
      (host !== 'copilot' && workspace.tree.isFolder(hostPath(host, 'skill', 'x')?.split('/')[0] ?? '')),
  );
}

/** A rule with its meaning in the source's keys. Its other lines stay. */
function inSourceKeys(document: Document, host: HostId): string {
  if (host === 'claude-code') return document.text;
  const { mode, globs } = ruleMeaning(document, host);
  const fields = new Map<string, unknown>(
    [...GLOB_KEYS, 'trigger', 'alwaysApply'].map((key) => [key, undefined]),
  );
  if (globs.length) fields.set('paths', globs);
  else fields.set('alwaysApply', mode === 'always');
  if (mode === 'manual' && document.frontmatter.text('description')) fields.set('trigger', 'manual');
  return withFields(document.text, fields);
}

/** Copies the project's skills, rules and sub-agents into one source, and syncs. Of several that share a name, one is taken and the others stay as they are. */
export function planSetUp(
  base: Workspace,
  { from = base.config.sync.from ?? DEFAULT_SOURCE, to = hostsInUse(base) }: Partial<SyncSettings>,
): Plan {
  return plan(base, 'Set up sync', (staged) => {
    const existing = base.inventory.artifacts
      .filter(
        (one) =>
          ['skill', 'rule', 'agent'].includes(one.kind) &&
          isProjectOwn(one) &&
          one.scope === '' &&
          !copyOf(base, one) &&
          !contains(join(from), one.path) &&
          base.tree.realPath(one.path) === one.path,
      )
      .sort((a, b) => SYNC_HOSTS.indexOf(hostOf(a)) - SYNC_HOSTS.indexOf(hostOf(b)));
    const imported = new Map<string, string>();
    for (const artifact of existing) {
      const name = outputNameOf(base, artifact);
      const path = join(
        from,
        artifact.kind === 'skill' ? `skills/${name}/${SKILL_FILE}` : `${artifact.kind}s/${name}.md`,
      );
      const document = base.document(artifact.path);
      if (staged.readBytes(path) || !document || !isText(document)) continue;
      staged.put(
        path,
        encode({
          ...document,
          text: artifact.kind === 'rule' ? inSourceKeys(document, hostOf(artifact)) : document.text,
        }),
      );
      imported.set(artifact.path, path);
      for (const file of artifact.kind === 'skill' ? bundledFiles(base, artifact) : []) {
        const copy = join(parent(path), relative(folderOf(artifact), file));
        staged.putWithMode(copy, base.files.readBytes(file), base.files.modeOf(file));
      }
    }
    if (imported.size === 0 && !base.tree.isFolder(join(from)))
      throw new UserError(
        `There is nothing to import. Put skills/, rules/ or agents/ into ${from}, and set up again.`,
      );
    const workspace = withSyncSettings(base, staged, { from, to });
    // All of an imported file's text is in the source now, so its own host's copy may be rewritten.
    const { outputs } = expectedOutputs(workspace);
    const isImport = (path: string): boolean =>
      imported.has(path) && outputs.get(path)?.source === imported.get(path);
    const rewritten = ownStatuses(workspace, outputs).filter(
      ({ path, status }) => status === 'drifted' && isImport(path),
    );
    const { notes } = stageSync(workspace, staged, new Map(rewritten.map(({ path }) => [path, 'source'])));
    return [
      `${count(imported.size, 'file')} from the agents' folders now live in ${from}. Edit them there.`,
      ...notes,
    ];
  });
}
