import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { causeOf, UserError } from '../../support/errors';
import { portableRelative } from '../../workspace/disk-files';
import { fragmentOf, gitAddressOf, isUrl, withoutCredentials } from './source/address';
import { openFolder } from './source/folder';
import { openGit } from './source/git';
import type { OpenSource } from './source/tree';
import { openZip } from './source/zip';

/** It holds a temporary clone or an open file until it is closed. */
export interface Fetched extends OpenSource {
  /** As it is recorded: an address without credentials, or a path from the workspace root. */
  source: string;
  /** What a skill at its top is called, if it has no name of its own. */
  name: string;
}

const nameIn = (path: string): string => basename(path).replace(/\.(?:git|zip|skill)$/i, '');

async function open(given: string, base: string, root: string): Promise<Fetched> {
  const fromRoot = (path: string): string => portableRelative(root, path) || '.';
  const address = gitAddressOf(given, base);
  if (address) {
    const source = isUrl(given) ? withoutCredentials(given) : fromRoot(address.url) + fragmentOf(address);
    return { ...(await openGit(address)), name: nameIn(address.url), source };
  }
  const path = resolve(base, given);
  const stats = statSync(path);
  if (stats.isDirectory()) return { ...openFolder(path), name: basename(path), source: fromRoot(path) };
  if (!stats.isFile()) throw new UserError('it is neither a folder nor a ZIP');
  return { ...(await openZip(path)), name: nameIn(path), source: fromRoot(path) };
}

/** `given` is a folder, a ZIP or a git URL. A relative path starts from `base`. */
export async function fetchSource(given: string, base: string, root: string): Promise<Fetched> {
  try {
    return await open(given, base, root);
  } catch (error) {
    throw new UserError(withoutCredentials(`${given} is refused: ${causeOf(error).replace(/\.$/, '')}.`));
  }
}
