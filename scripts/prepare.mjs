// npm runs this to build a checkout, also the one that it makes for an install from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, installDependencies, run } from './lib/processes.mjs';

/**
 * Without --install-links, npm leaves a link to its temporary clone where the package should go, unpacks
 * through that link, and deletes the clone. So the link becomes the empty folder that npm expects.
 */
function mendGlobalFolder() {
  const prefix = process.env.npm_config_global_prefix;
  // npm runs this script twice in its clone, and still needs the link during the first run.
  if (!prefix || process.env._PACOTE_NO_PREPARE_ || !basename(ROOT).startsWith('git-clone')) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'skillwright');
  const isLink = existsSync(folder) && lstatSync(folder).isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

mendGlobalFolder();
// A global install hands its settings down, and so leaves the checkout without the tools that build it.
for (const name of Object.keys(process.env)) {
  if (/^npm_config_(?:global|location)$/i.test(name)) delete process.env[name];
}
if (!existsSync(join(ROOT, 'node_modules', 'tsx'))) installDependencies();
run('npm', ['run', '--silent', 'build']);
