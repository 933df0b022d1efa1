import { getOrCreate } from '../support/collections';
import { isExecutable, isOwnerOnly, OWNER_WRITES, withExecutable } from '../support/modes';
import type { Workspace } from '../workspace/workspace';

// Git keeps only whether a file may be run, and each user has a umask of their own. So a copy follows its source in
// that, and in being for its owner only, but not in every bit.

/** The mode to write a copy with. It never opens a copy up that the user has closed. */
export function modeForCopy(source: number | undefined, copy: number | undefined): number | undefined {
  if (source === undefined || copy === undefined) return source;
  const access = isOwnerOnly(source) ? copy & 0o700 : copy;
  return withExecutable(access, isExecutable(source)) | (source & OWNER_WRITES);
}

const modesByLoad = new WeakMap<object, number | undefined>();

export function isModeBehind(workspace: Workspace, copy: string, source: string): boolean {
  const [own, wanted] = [copy, source].map((path) =>
    getOrCreate(modesByLoad, workspace.load(path), () => workspace.files.modeOf(path)),
  );
  if (own === undefined || wanted === undefined) return false;
  return isExecutable(own) !== isExecutable(wanted) || (isOwnerOnly(wanted) && !isOwnerOnly(own));
}
