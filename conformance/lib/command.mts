import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CONFORMANCE } from './isolation.mts';

export const CLI = join(CONFORMANCE, '..', 'dist', 'cli.js');

let isBuilt = false;

/** Once for a run, so that the agents never meet the output of an older build. */
export function buildCommand(): void {
  if (isBuilt) return;
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.mts'], { cwd: join(CONFORMANCE, '..') });
  isBuilt = true;
}
