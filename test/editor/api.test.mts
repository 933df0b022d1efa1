// Runs suite/ inside a real editor. SKILLWRIGHT_EDITOR picks `desktop` or `code-server`.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { runTests } from '@vscode/test-electron';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { OUTPUT, scratchFolder, startEditor } from './browser.mts';

const scratch = scratchFolder();
const runner = join(scratch, 'runner');
const workspace = join(scratch, 'suite.code-workspace');
const results = join(scratch, 'results.json');
const environment = { SKILLWRIGHT_SUITE_RESULTS: results };

async function onDesktop() {
  const home = join(scratch, 'home');
  await runTests({
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: join(runner, 'suite.js'),
    extensionTestsEnv: { ...environment, CODEX_HOME: join(home, '.codex') },
    launchArgs: [
      workspace,
      '--disable-extensions',
      '--disable-workspace-trust',
      `--user-data-dir=${join(scratch, 'data')}`,
    ],
  });
}

async function inCodeServer() {
  const packagePath = join(scratch, 'runner.vsix');
  await createVSIX({
    cwd: runner,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  const editor = await startEditor(scratch, { extensions: [packagePath], environment });
  try {
    const page = await editor.open({ workspace });
    for (let round = 0; round < 300 && !existsSync(results); round++) {
      await sleep(3000);
      // It shows where a suite got stuck, and fails at once if the browser has died.
      await page.screenshot({ path: join(OUTPUT, 'api-suite.png') });
    }
  } finally {
    await editor.stop();
  }
}

test('the API suite', async (context) => {
  context.after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  cpSync(join(ROOT, 'examples'), join(scratch, 'shop'), { recursive: true });
  // On Linux the editor's watcher can miss folders that are created inside one another at once.
  mkdirSync(join(scratch, 'second/.claude/skills'), { recursive: true });
  writeFileSync(workspace, JSON.stringify({ folders: [{ path: 'shop' }, { path: 'second' }] }));
  cpSync(join(ROOT, 'test/editor/runner'), runner, { recursive: true });
  await build({
    entryPoints: [join(ROOT, 'test/editor/suite/index.ts')],
    outfile: join(runner, 'suite.js'),
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });

  const host = process.env.SKILLWRIGHT_EDITOR ?? (process.platform === 'linux' ? 'code-server' : 'desktop');
  await (host === 'desktop' ? onDesktop() : inCodeServer());
  assert.ok(existsSync(results), 'The suite did not finish in the editor.');
  const outcomes = JSON.parse(readFileSync(results, 'utf8'));
  assert.ok(outcomes.length > 0);
  for (const { name, error } of outcomes) await context.test(name, () => assert.ok(!error, error));
});
