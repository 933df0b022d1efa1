import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CONFORMANCE = fileURLToPath(new URL('..', import.meta.url));
export const PACKAGES = join(CONFORMANCE, 'node_modules');

const PROGRAMS = {
  claude: '@anthropic-ai/claude-code-linux-x64/claude',
  codex: '@openai/codex-linux-x64/vendor/x86_64-unknown-linux-musl/bin/codex',
  gemini: '@google/gemini-cli/bundle/gemini.js',
  opencode: 'opencode-linux-x64/bin/opencode',
  copilot: '@github/copilot-linux-x64/copilot',
};

export const isIsolated = (): boolean =>
  process.env.CONFORMANCE_ISOLATED === '1' && Object.keys(networkInterfaces()).join() === 'lo';

/**
 * Runs the calling script again with only a loopback interface, an empty environment, a scratch home
 * and the pinned agents on PATH, and exits with its status. Returns only in that second run.
 */
export function isolate(): void {
  if (isIsolated()) return;
  if (process.platform !== 'linux' || process.arch !== 'x64' || process.env.CONFORMANCE_ISOLATED)
    throw new Error('The agents run only on Linux x64, in a network namespace with nothing but loopback.');
  if (!existsSync(PACKAGES)) {
    // It follows the lock file. `npm ci` would refuse one that lacks the builds for other systems.
    const install = ['install', '--ignore-scripts', '--no-save'];
    const { status } = spawnSync('npm', install, { cwd: CONFORMANCE, stdio: 'inherit' });
    if (status !== 0) throw new Error('The agents could not be installed.');
  }
  const scratch = mkdtempSync(join(tmpdir(), 'conformance-'));
  const bin = join(scratch, 'bin');
  for (const folder of ['bin', 'home', 'tmp']) mkdirSync(join(scratch, folder));
  symlinkSync(process.execPath, join(bin, 'node'));
  for (const [name, path] of Object.entries(PROGRAMS)) symlinkSync(join(PACKAGES, path), join(bin, name));
  const { status, error } = spawnSync(
    'unshare',
    [
      process.getuid?.() === 0 ? '-n' : '-rn',
      ...[
        'sh',
        '-c',
        'PATH=/usr/sbin:/sbin:/usr/bin:/bin; ip link set lo up && exec "$@"',
        'sh',
        'env',
        '-i',
      ],
      `HOME=${scratch}/home`,
      `TMPDIR=${scratch}/tmp`,
      `PATH=${bin}:/usr/bin:/bin`,
      'CONFORMANCE_ISOLATED=1',
      ...[process.execPath, ...process.execArgv, ...process.argv.slice(1)],
    ],
    { stdio: 'inherit' },
  );
  rmSync(scratch, { recursive: true, force: true });
  if (error) throw new Error(`"unshare" could not be started: ${error.message}`);
  process.exit(status ?? 1);
}
