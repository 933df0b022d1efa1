import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { QUIET_INSTALL, ROOT, installOnce, run } from './processes.mjs';

export const HOST = join(ROOT, 'test', 'editor', 'host');
/** code-server needs a newer Node than Skillwright does. */
export const HOST_NODE = join(HOST, 'node_modules', 'node', 'bin', 'node');
const PACKAGE = join(HOST, 'node_modules', 'code-server');

export function installCodeServer() {
  installOnce(HOST, () => {
    console.log('Installing code-server, about 800 MB, once.');
    run('npm', ['ci', ...QUIET_INSTALL], { cwd: HOST });
    run('npm', ['rebuild', 'node', '--loglevel=error'], { cwd: HOST });
    for (const folder of ['lib/vscode', 'lib/vscode/extensions']) {
      run('npm', ['install', '--omit=dev', ...QUIET_INSTALL], { cwd: join(PACKAGE, folder) });
    }
  });
}

/** The address that opens a folder, and perhaps a file in it. */
export function addressOf(server, folder, file) {
  const query = new URLSearchParams({ folder });
  if (file) {
    const remote = `${server.replace('http', 'vscode-remote')}${pathToFileURL(file).pathname}`;
    query.set('payload', JSON.stringify([['openFile', remote]]));
  }
  return `${server}/?${query.toString().replaceAll('%2F', '/')}`;
}

/**
 * Starts an editor on a free loopback port, with its state in `profile`. Without a password it is for tests only.
 * @param {{ profile: string, extensions: string[], password?: string, settings?: object,
 *   environment?: NodeJS.ProcessEnv, flags?: string[] }} options
 */
export async function startCodeServer({
  profile,
  extensions,
  password,
  settings = {},
  environment = {},
  flags = [],
}) {
  /** @type {NodeJS.ProcessEnv} */
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', ...environment };
  // These would hand the request to an editor that is already running, move the port or set another password.
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'PORT', 'PASSWORD', 'HASHED_PASSWORD']) delete env[name];
  // A plain password is checked with Argon2 on every request, which is slow. Ours is random, so SHA-256 will do.
  if (password) env.HASHED_PASSWORD = createHash('sha256').update(password).digest('hex');
  mkdirSync(join(profile, 'data', 'User'), { recursive: true });
  const quiet = {
    'workbench.startupEditor': 'none',
    'workbench.secondarySideBar.defaultVisibility': 'hidden',
  };
  writeFileSync(join(profile, 'data', 'User', 'settings.json'), JSON.stringify({ ...quiet, ...settings }));
  writeFileSync(join(profile, 'config.yaml'), `auth: ${password ? 'password' : 'none'}\n`);
  const common = [
    join(PACKAGE, 'out', 'node', 'entry.js'),
    ...['--config', join(profile, 'config.yaml')],
    ...['--user-data-dir', join(profile, 'data')],
    ...['--extensions-dir', join(profile, 'extensions')],
  ];
  const installs = extensions.flatMap((vsix) => ['--install-extension', vsix]);
  run(HOST_NODE, [...common, ...installs], { env, stdio: 'ignore' });

  const own = ['--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', ...flags];
  const child = spawn(HOST_NODE, [...common, ...own], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const stop = () => {
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  process.once('exit', stop);
  let log = '';
  const address = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      log = (log + chunk).slice(-4000);
      const [, found] = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
  return { address, stop };
}
