import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { findProgram } from '../../client/src/sync/find-program';
import { projectOnDisk } from '../support/disk';

const NEEDS_SH = { skip: process.platform === 'win32' };

/** Runs `code` as if on Windows, and gives the arguments that a stand-in for cmd.exe got. */
function argumentsToCmd(context, code, env = {}) {
  const project = projectOnDisk(context, {
    'tool.cmd': '',
    '~/npm bin/tool.cmd': '',
    '~/cmd': '#!/bin/sh\nprintf "%s\\n" "$@" > "$HOME/arguments"\n',
  });
  chmodSync(project.at('~/cmd'), 0o755);
  buildSync({
    stdin: { contents: code, resolveDir: resolve('server/src') },
    banner: { js: "Object.defineProperty(process, 'platform', { value: 'win32' });" },
    outfile: project.at('~/run.cjs'),
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    logLevel: 'error',
  });
  const { status, stderr } = spawnSync(process.execPath, [project.at('~/run.cjs')], {
    cwd: project.root,
    encoding: 'utf8',
    env: {
      HOME: project.home,
      TEMP: project.home,
      PATH: project.at('~/npm bin'),
      PATHEXT: '.exe;.cmd',
      comspec: project.at('~/cmd'),
      ...env,
    },
  });
  assert.equal(status, 0, stderr);
  return project.read('~/arguments');
}

test('a model command that is a .cmd file starts, with its arguments quoted', NEEDS_SH, (context) => {
  const given = argumentsToCmd(
    context,
    `import { commandTransport } from './model/command';
    commandTransport(['tool', 'a & b', '%HOME%'])('Hello', new AbortController().signal);`,
  );
  assert.match(given, /\/c\n.*npm bin\/tool\.cmd" "a & b" /);
  assert.doesNotMatch(given, /%HOME%"/);
});

test("an editor that is a .cmd file starts, and not the project's namesake", NEEDS_SH, (context) => {
  const given = argumentsToCmd(
    context,
    "import { editInOwnEditor } from './cli/review'; editInOwnEditor('rules/a&b.md', 'Text');",
    { EDITOR: '"tool" --wait' },
  );
  assert.match(given, /npm bin\/tool\.cmd" "--wait" "[^"]*a&b\.md"/);
});

test('Codi is looked for in node_modules and then on PATH, and nowhere else', () => {
  const find = (platform, folder, PATH, files) =>
    findProgram('codi', folder, { platform, env: { PATH }, isProgram: (file) => files.includes(file) });
  const local = '/repo/node_modules/.bin/codi';
  assert.equal(find('linux', '/repo/web', '/usr/bin', ['/usr/bin/codi', local]), local);
  assert.equal(find('linux', '/repo', '/bin:/usr/bin', ['/usr/bin/codi']), '/usr/bin/codi');
  assert.equal(find('linux', '/repo', ':.:/usr/bin', ['codi', '/repo/codi', '/usr/bin/npx']), undefined);
  const global = ['C:\\my npm\\codi', 'C:\\my npm\\codi.cmd'];
  assert.equal(find('win32', 'c:\\repo', 'C:\\Windows;"C:\\my npm"', global), global[1]);
  const shim = 'c:\\repo\\node_modules\\.bin\\codi.cmd';
  assert.equal(find('win32', 'c:\\repo\\web', 'C:\\my npm', [...global, shim]), shim);
});
