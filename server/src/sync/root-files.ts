import { importsIn, obstacleTo } from '../documents/imports';
import { parseJsonTree } from '../documents/json-tree';
import { HOSTS } from '../hosts';
import type { HostId } from '../hosts/types';
import { isRecord, unique } from '../support/collections';
import { join, parent } from '../support/paths';
import { privacyOf } from '../workspace/privacy';
import type { Workspace } from '../workspace/workspace';

// How a user makes a host read a root file that is not its own, such as AGENTS.md.

/** The project's memory files that the host always reads, its root file first. */
export function ownMemoryFiles(host: HostId): string[] {
  const { rootFile, locations = [] } = HOSTS[host].formats.memory ?? {};
  const named = locations.filter(
    ({ pattern, base, shared, hiddenBy }) => !base && !shared && !hiddenBy && !/[{*]/.test(pattern),
  );
  return rootFile ? unique([rootFile, ...named.map(({ pattern }) => pattern)]) : [];
}

/** A private file is missing from a teammate's clone, so no copy may be dropped for it. */
const isInEveryClone = (workspace: Workspace, path: string): boolean =>
  workspace.tree.isFile(path) && !privacyOf(workspace).isPrivate(path);

export function importsAs(workspace: Workspace, host: HostId, file: string, path: string): boolean {
  const { imports } = HOSTS[host].formats.memory ?? {};
  const document = workspace.document(file);
  return Boolean(
    document &&
    imports &&
    importsIn(document).some((one) => join(parent(file), one.path) === path && !obstacleTo(one, imports)),
  );
}

function namesInSettings(workspace: Workspace, host: HostId): unknown[] {
  const setting = HOSTS[host].formats.memory?.rootFileSetting;
  if (!setting || !isInEveryClone(workspace, setting.file)) return [];
  const { root, fault } = parseJsonTree(workspace.document(setting.file)?.text ?? '', 'json-comments');
  const value = setting.keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), root?.value);
  return fault ? [] : [value].flat();
}

/** Whether the host's settings name that file, or one of its own is a link to it or imports it. */
export const takesIn = (workspace: Workspace, host: HostId, path: string): boolean =>
  namesInSettings(workspace, host).includes(path) ||
  ownMemoryFiles(host).some(
    (file) =>
      file !== path &&
      isInEveryClone(workspace, file) &&
      (workspace.tree.realPath(file) === path || importsAs(workspace, host, file, path)),
  );
