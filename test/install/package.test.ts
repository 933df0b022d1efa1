import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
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
