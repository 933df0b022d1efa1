import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { rememberEditorNode } from '../../server/src/feedback/capture/editor-node';
import { projectOnDisk } from '../support/disk';

const SETTINGS = '.claude/settings.json';
const CODEX_HOOKS = '.codex/hooks.json';
const NEEDS_SH = { skip: process.platform === 'win32' };
const BOTH = { 'CLAUDE.md': '# Shop\n', 'AGENTS.md': '# Shop\n', '.git/HEAD': '' };

const handlerIn = (project, file) => JSON.parse(project.read(file)).hooks.Stop.at(-1).hooks[0];
const captured = (project) =>
  existsSync(project.at('.skillwright/feedback')) ? readdirSync(project.at('.skillwright/feedback')) : [];
const runHook = (project, command, folder, env = {}) =>
  spawnSync('/bin/sh', ['-c', command], {
    cwd: project.at(folder),
    env: { PATH: process.env.PATH, HOME: project.home, ...env },
    input: JSON.stringify({
      last_assistant_message: `[SKILLWRIGHT-OBSERVATION: pay | missing-step | step ${captured(project).length}]`,
    }),
  });

test('removal restores each file byte for byte, without the undo history', (context) => {
  for (const [settings, agents] of [
    [undefined, undefined],
    ['{}\n', ''],
    ['\ufeff{ }', '\ufeff'],
    ['{"model":"x"}', '# Shop'],
    ['{\n  "hooks": {}\n}\n', '# Shop\r\n\r\nCents.'],
    ['{\r\n\t"hooks": {\r\n\t\t"Stop": [\r\n\t\t]\r\n\t}\r\n}', '# Shop\r\n\r\n'],
    ['{ "hooks": { "Stop": [], "Setup": [] }, "a": [1,2] }', '\n'],
  ]) {
    const project = projectOnDisk(
      context,
      settings === undefined ? {} : { [SETTINGS]: settings, [CODEX_HOOKS]: settings, 'AGENTS.md': agents },
    );
    const start = project.snapshot();
    for (const host of ['claude-code', 'codex']) project.cli(['hook', 'install', '--host', host]);
    for (const file of [SETTINGS, CODEX_HOOKS]) assert.match(project.read(file), /hook\.cjs/);
    rmSync(project.at('.skillwright/history'), { recursive: true, force: true });
    project.cli(['hook', 'remove']);
    assert.deepEqual(project.snapshot(), start, settings);
  }
});

test('removal keeps what the user has added since', (context) => {
  const project = projectOnDisk(context, BOTH);
  project.cli(['hook', 'install']);
  project.write(SETTINGS, project.read(SETTINGS).replace('{', '{\n  "allow": ["Read","Edit"],'));
  project.write('AGENTS.md', `${project.read('AGENTS.md')}\nStore cents.\n`);
  project.cli(['hook', 'remove']);
  assert.equal(project.read(SETTINGS), '{\n  "allow": ["Read","Edit"]\n}\n');
  assert.equal(project.read('AGENTS.md'), '# Shop\n\nStore cents.\n');
});

test('every system installs the same bytes', NEEDS_SH, (context) => {
  const installed = ['linux', 'darwin', 'win32'].map((platform) => {
    const project = projectOnDisk(context, {
      ...BOTH,
      '~/as.cjs': `Object.defineProperty(process, 'platform', { value: '${platform}' });`,
    });
    project.cli(['hook', 'install'], { env: { NODE_OPTIONS: `--require "${project.at('~/as.cjs')}"` } });
    return project.read(SETTINGS) + project.read(CODEX_HOOKS);
  });
  assert.equal(new Set(installed).size, 1);
});

test('each command works from a sub-folder, and stays inside the repository', NEEDS_SH, (context) => {
  const project = projectOnDisk(context, { ...BOTH, 'a b/c/file': '', 'other/.git/HEAD': '' });
  project.cli(['hook', 'install']);
  const { command, commandWindows } = handlerIn(project, CODEX_HOOKS);
  assert.match(commandWindows, /^node -e "[^"$`%!\\^]+"$/);
  runHook(project, command, 'a b/c');
  runHook(project, commandWindows, 'a b/c');
  runHook(project, handlerIn(project, SETTINGS).command, 'other', { CLAUDE_PROJECT_DIR: project.at('a b') });
  assert.equal(captured(project).length, 3);
  assert.equal(runHook(project, command, 'other').status, 0);
  assert.equal(captured(project).length, 3);
});

test("without Node the hook runs on the editor's, never on one from the project", NEEDS_SH, (context) => {
  const planted = '.skillwright/runtime/node';
  const project = projectOnDisk(context, { ...BOTH, [planted]: '#!/bin/sh\n: > ran\n' });
  chmodSync(project.at(planted), 0o755);
  project.cli(['hook', 'install']);
  const run = (file) => runHook(project, handlerIn(project, file).command, '', { PATH: project.home }).status;
  assert.deepEqual([SETTINGS, CODEX_HOOKS].map(run), [0, 0]);
  const { HOME } = process.env;
  context.after(() => Object.assign(process.env, { HOME }));
  process.env.HOME = project.home;
  rememberEditorNode(process.execPath);
  [SETTINGS, CODEX_HOOKS].forEach(run);
  assert.equal(captured(project).length, 2);
  assert.ok(!existsSync(project.at('ran')));
});

test('the hooks of version 0.1 are renewed by set-up, and removed by removal', (context) => {
  const settings = (command) =>
    JSON.stringify({ hooks: { Stop: [{ hooks: [{ type: 'command', command }] }] } });
  const old = {
    ...BOTH,
    [SETTINGS]: settings(
      'd="$CLAUDE_PROJECT_DIR"; PATH="$PATH:$d/.skillwright/runtime" node "$d/.skillwright/hook.cjs" || true',
    ),
    [CODEX_HOOKS]: settings('node .skillwright/hook.cjs'),
  };
  const renewed = projectOnDisk(context, old);
  renewed.cli(['hook', 'install']);
  assert.equal(JSON.parse(renewed.read(SETTINGS)).hooks.Stop.length, 1);
  assert.doesNotMatch(renewed.read(SETTINGS), /\.skillwright\/runtime/);
  assert.match(handlerIn(renewed, CODEX_HOOKS).commandWindows, /^node -e/);
  const removed = projectOnDisk(context, old);
  removed.cli(['hook', 'remove']);
  assert.ok(![SETTINGS, CODEX_HOOKS].some((file) => existsSync(removed.at(file))));
});
