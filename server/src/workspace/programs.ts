import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { isOutside } from '../support/paths';
import { portableRelative, resolveLinks } from './disk-files';

// npm puts a shell script without an ending beside each .cmd, which Windows cannot start.
const ENDINGS = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];

/** As it is written, or once its links are resolved. */
export function liesIn(roots: readonly string[], path: string): boolean {
  return roots
    .flatMap((root) => [root, resolveLinks(root)])
    .some((root) => [path, resolveLinks(path)].some((one) => !isOutside(portableRelative(root, one))));
}

/** The folders on PATH that the projects at `roots` have no say in. */
export function foldersOnPath(path: string, roots: readonly string[]): string[] {
  return path
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'))
    .filter((entry) => isAbsolute(entry) && !liesIn(roots, entry));
}

function canBeStarted(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function findAgent(
  name: string,
  folders: readonly string[],
  roots: readonly string[],
): string | undefined {
  return folders
    .flatMap((folder) => ENDINGS.map((ending) => join(folder, name + ending)))
    .find((file) => canBeStarted(file) && !liesIn(roots, file));
}
