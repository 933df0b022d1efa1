import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const isWindows = process.platform === 'win32';

/** Runs a program to its end, and ends this one too if it fails. */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = isWindows && !program.endsWith('.exe');
  const quoted = (word) => (shell && /[\s&()^]/.test(word) ? `"${word}"` : word);
  const { status, error } = spawnSync(quoted(program), args.map(quoted), {
    cwd: ROOT,
    stdio: 'inherit',
    shell,
    ...options,
  });
  if (status === 0) return;
  console.error(`Failed: ${program} ${args.join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

export function findOnPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, isWindows ? `${name}.cmd` : name)).find(existsSync);
}

/** Runs `install` unless it has finished for this lock file before. */
export function installOnce(folder, install) {
  const stamp = join(folder, 'node_modules', '.installed-lock');
  const hash = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  install();
  writeFileSync(stamp, hash);
}

export const QUIET_INSTALL = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];

export function installDependencies() {
  installOnce(ROOT, () => run('npm', ['ci', '--include=dev', ...QUIET_INSTALL]));
}
