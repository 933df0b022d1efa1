import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';

// A repository's own config could otherwise name a program for git to run.
const GUARDS = ['-c', 'core.fsmonitor=false', '--no-optional-locks'];
/** Git sets these for its hooks, where they would point us at another repository or a partial index. */
const INHERITED = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|\w+_PATHSPECS)$/;

/** What git prints, or undefined if it fails. */
export function askGit(folder: string, args: readonly string[], input?: string): string | undefined {
  const { status, stdout } = spawnSync('git', [...GUARDS, '-C', folder, ...args], {
    // Windows looks for a program in the current folder first.
    cwd: tmpdir(),
    env: {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
      // A partial clone would otherwise fetch what it lacks.
      GIT_NO_LAZY_FETCH: '1',
      GIT_ALLOW_PROTOCOL: '',
    },
    input,
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    timeout: 20_000,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

export const namesIn = (output: string): string[] => output.split('\0').filter(Boolean);
