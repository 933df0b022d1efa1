import { baseName, child, isInHome, isOutside, join, parent, relative } from '../support/paths';
import type { Files } from './files';

const MOST_HOPS = 40;

export const isAbsoluteTarget = (target: string): boolean => /^(?:[\\/]|[a-z]:[\\/])/i.test(target);

/** Where the link at `path`, whose folder is a real one, leads in one step. */
export function targetOf(files: Files, path: string, written: string): string {
  return isAbsoluteTarget(written)
    ? files.relative(written)
    : join(parent(path), written.replaceAll('\\', '/'));
}

/** What a link at `path` must hold in order to lead to `target`. */
export function relativeLink(path: string, target: string): string {
  const up = '../'.repeat(path.split('/').length - 1);
  return (isOutside(target) ? up + target : relative(parent(path), target)) || '.';
}

/** Where a write to `path` would land. Unlike `realPath`, it follows a link to what is not there yet. */
export function landingOf(
  files: Files,
  path: string,
  readLink = (real: string): string | undefined => files.readLink(real),
): string {
  let hops = 0;
  const resolve = (one: string): string => {
    if (one === '') return one;
    if (isOutside(one)) {
      const real = files.realPath(one);
      return isOutside(real) ? real : resolve(real);
    }
    const here = child(resolve(parent(one)), baseName(one));
    if (isOutside(here)) return resolve(here);
    const written = readLink(here);
    return written === undefined || ++hops > MOST_HOPS ? here : resolve(targetOf(files, here, written));
  };
  // The user's global files are confirmed by their names, wherever a dotfiles manager keeps them.
  return isInHome(path) ? path : resolve(path);
}

/** A junction holds an absolute path. Unlike a symbolic link, it needs no privilege on Windows. */
export function linkTypeFor(target: string, leadsToFolder: boolean): 'junction' | 'dir' | 'file' {
  if (!leadsToFolder) return 'file';
  return isAbsoluteTarget(target) ? 'junction' : 'dir';
}
