import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The root of the git repository that holds an absolute folder. */
export function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}
