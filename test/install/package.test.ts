import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { projectOnDisk } from '../support/disk';

const sh = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** A repository of the files as they are now, committed or not. */
function copyOfCheckout(project) {
  const folder = project.at('~/checkout');
  for (const file of sh('git ls-files -co --exclude-standard').trim().split('\n').filter(existsSync))
    cpSync(file, `${folder}/${file}`);
  sh('git init -q && git add -A && git -c user.name=t -c user.email=t@example.com commit -qm copy', folder);
  return `git+${pathToFileURL(folder).href}`;
}

function tarball(project) {
  const [{ filename }] = JSON.parse(
    sh(`npm pack --json --ignore-scripts --silent --pack-destination "${project.home}"`).replace(
      /^[^[]*/,
      '',
    ),
  );
  return project.at(`~/${filename}`);
}

for (const [source, make] of Object.entries({ 'the tarball': tarball, 'a git URL': copyOfCheckout })) {
  test(`installed from ${source}, it runs the main job outside the checkout`, (context) => {
    const project = projectOnDisk(context, { '~/tools/package.json': '{}' });
    cpSync('examples', project.root, { recursive: true });
    sh(`npm install --no-audit --no-fund "${make(project)}"`, project.at('~/tools'));
    const run = (args) =>
      execSync(`"${project.at('~/tools/node_modules/.bin/skillwright')}" ${args}`, {
        cwd: project.root,
        env: project.env,
        encoding: 'utf8',
        stdio: 'pipe',
      });
    assert.match(run('check .claude/skills/pr-review'), /trigger\/overlap/);
    run(`refine --approve ${JSON.parse(run('refine --list --format json')).proposals[0].id}`);
    assert.match(project.read('.claude/rules/testing.md'), /Vitest/);
    run('hook install');
    assert.ok(existsSync(project.at('.skillwright/hook.cjs')));
  });
}

const GLOBAL_FLAGS = { 'as pre-commit does it': '--allow-git=root --install-links -g', 'by hand': '-g' };

for (const [way, flags] of Object.entries(GLOBAL_FLAGS)) {
  test(`installed globally from a git URL, ${way}, the hook's command runs`, (context) => {
    const project = projectOnDisk(context, {});
    cpSync('examples', project.root, { recursive: true });
    const prefix = project.at('~/node_env');
    // pre-commit names its environment by a variable, which the settings of "npm test" would override.
    const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_prefix$/i.test(name));
    execSync(`npm install ${flags} "${copyOfCheckout(project)}"`, {
      cwd: project.home,
      env: { ...Object.fromEntries(inherited), NPM_CONFIG_PREFIX: prefix },
      stdio: 'pipe',
    });
    const [{ entry }] = parse(readFileSync('.pre-commit-hooks.yaml', 'utf8'));
    const [program, ...args] = entry.split(' ');
    const command = join(prefix, process.platform === 'win32' ? '' : 'bin', program);
    const { stdout, status } = spawnSync(`"${command}" ${args.join(' ')}`, {
      cwd: project.root,
      env: project.env,
      encoding: 'utf8',
      shell: true,
    });
    assert.match(stdout, /trigger\/overlap/);
    assert.equal(status, 1);
  });
}
