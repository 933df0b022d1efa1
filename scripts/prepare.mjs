// npm runs this to build a checkout, also the one that it makes for an install from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, installDependencies, run } from './lib/processes.mjs';

// A global install hands its settings down, and so leaves the checkout without the tools that build it.
for (const name of Object.keys(process.env)) {
  if (/^npm_config_(?:global|location)$/i.test(name)) delete process.env[name];
}
if (!existsSync(join(ROOT, 'node_modules', 'tsx'))) installDependencies();
run('npm', ['run', '--silent', 'build']);
