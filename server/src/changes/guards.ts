import { UserError } from '../support/errors';
import { contains, isOutside, join, parent } from '../support/paths';
import { CONFIG_PATH, loadConfig, type ConfigProblem } from '../workspace/config';
import { entryAt, type Files } from '../workspace/files';
import { landingOf } from '../workspace/links';
import { STORE } from '../workspace/stored';
import { MOST_DOCUMENT_BYTES } from '../workspace/texts';
import {
  contentAt,
  GLOBAL_FILES,
  sameContent,
  StaleError,
  UnconfirmedError,
  type ChangeSet,
  type FileChange,
} from './change-set';

// What must hold before anything is written.

const escapes = (path: string): boolean => isOutside(path) || /(?:^|\/)\.git(?:\/|$)/i.test(path);

export function assertInsideWorkspace(
  files: Files,
  { path, kind, to }: Pick<FileChange, 'path' | 'kind' | 'to'>,
): void {
  const isFollowed = kind !== 'link' && kind !== 'move';
  for (const one of [path, to ?? path]) {
    if (escapes(join(one)) || escapes(landingOf(files, isFollowed ? one : parent(one))))
      throw new UserError(`${one} points outside the workspace's own files, so nothing was changed.`);
  }
}

/** A link among our own files may have come with a clone, and would turn a write of ours onto a file of the user's. */
export function assertStoreIsNotLinked(files: Files, path: string): void {
  if (!contains(STORE, path) || path === CONFIG_PATH) return;
  if (landingOf(files, path) !== landingOf(files, STORE) + path.slice(STORE.length))
    throw new UserError(
      `${path} is a link, or is inside a linked folder, so nothing was changed. Remove the link.`,
    );
}

export function assertSoundConfig(problems: readonly ConfigProblem[]): void {
  const problem = problems.find(({ losesSetting }) => losesSetting);
  if (problem)
    throw new UserError(
      `${CONFIG_PATH} is damaged, so nothing was written. Fix it first. ${problem.message}`,
    );
}

export const savedConfigProblems = (files: Files): ConfigProblem[] =>
  loadConfig(() => entryAt(files, CONFIG_PATH) && files.readText(CONFIG_PATH, MOST_DOCUMENT_BYTES).text)
    .problems;

function assertMovable(files: Files, { path, to }: FileChange): void {
  if (!entryAt(files, path)) throw new StaleError(`${path} is no longer there, so nothing was changed.`);
  if (to === undefined) return;
  // Where letter case is ignored, another spelling is in the way too, unless that is what moves.
  const isRespelt = path.toLowerCase() === to.toLowerCase();
  if (entryAt(files, to) || (!isRespelt && files.modeOf(to) !== undefined))
    throw new StaleError(`${to} is in the way, so nothing was changed.`);
}

export function assertApplicable(files: Files, { changes, confirmed = [] }: ChangeSet): void {
  const global = changes.map(({ path }) => path).filter((path) => GLOBAL_FILES.includes(path));
  if (global.some((path) => !confirmed.includes(path))) throw new UnconfirmedError(global);
  for (const change of changes) if (!global.includes(change.path)) assertInsideWorkspace(files, change);
  // Version 1 recorded a rename as a removal and a creation, which are one file where letter case is ignored.
  const removed = new Set(
    changes.flatMap(({ path, kind, after }) => (kind || after ? [] : files.realPath(path))),
  );
  for (const change of changes) {
    if (change.kind === 'move') assertMovable(files, change);
    else if (change.kind === 'folder' || (!change.before && removed.has(files.realPath(change.path))))
      continue;
    else if (!sameContent(contentAt(files, change), change.before))
      throw new StaleError(`${change.path} has changed in the meantime, so nothing was written.`);
  }
}
