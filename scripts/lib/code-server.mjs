import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** Starts an editor on a free loopback port, with its state in `profile`. Without a password it is for tests only. */
export async function startCodeServer({
  profile,
  extensions,
  password,
  settings = {},
  environment = {},
  flags = [],
}) {
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', PASSWORD: password ?? '', ...environment };
  // These would hand the request to an editor that is already running, or move the port.
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'PORT', 'HASHED_PASSWORD']) delete env[name];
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
      process.kill(-child.pid, 'SIGKILL');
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
