// Opens a folder, or a copy of examples/, in VS Code with Skillwright loaded.
import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { addressOf, installCodeServer, startCodeServer } from './lib/code-server.mjs';
import { ROOT, findOnPath, installDependencies, run } from './lib/processes.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'skillwright-'));
const [asked] = process.argv.slice(2);
const folder = asked ? resolve(process.env.INIT_CWD ?? '.', asked) : join(scratch, 'corner-shop');
const file = asked ? undefined : join(folder, '.claude', 'skills', 'pr-review', 'SKILL.md');
// The example is ours. A folder of the user's keeps the question of trust.
const flags = asked ? [] : ['--disable-workspace-trust'];
if (!asked) {
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  // This file has the extension show its sidebar and Problems.
  mkdirSync(join(folder, '.skillwright'), { recursive: true });
  writeFileSync(join(folder, '.skillwright', 'show-tour'), '');
}
if (!existsSync(folder)) {
  console.error(`${folder} does not exist.`);
  process.exit(2);
}

installDependencies();
run('npm', ['run', '--silent', 'package']);

const desktop = findOnPath('code');
if (desktop) {
  const opened = file ? [folder, file] : [folder];
  run(desktop, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, ...flags, ...opened]);
  console.log(`Opened ${folder} in VS Code.`);
} else if (process.platform === 'win32') {
  console.error('code-server does not run on Windows. Install VS Code, and put "code" on PATH.');
  process.exit(2);
} else {
  installCodeServer();
  const password = randomBytes(12).toString('hex');
  const { address } = await startCodeServer({
    profile: join(scratch, 'editor'),
    extensions: [join(ROOT, 'skillwright.vsix')],
    password,
    flags,
  });
  console.log(`\nOpen      ${addressOf(address, folder, file)}`);
  console.log(`Password  ${password}\n\nCtrl+C stops the editor.`);
  if (!asked) console.log('It trusts every folder, so open your own with "npm start -- <folder>".');
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(0));
}
