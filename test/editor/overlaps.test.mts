// Overlaps, from the list to a model's verdict, with a stand-in for an agent on PATH.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { installStandIns } from '../support/stand-in-agents';
import { OUTPUT, runCommand, scratchFolder, startEditor } from './browser.mts';

const VERDICT = { overlaps: [{ a: 'pr-review', b: 'release-notes', request: 'sum up this pull request' }] };

test('an agent that was found judges the overlaps, once the user agrees', async (context) => {
  const scratch = scratchFolder();
  const folder = join(scratch, 'corner-shop');
  const bin = join(scratch, 'bin');
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  installStandIns(bin, { claude: `say(${JSON.stringify(VERDICT)});` });
  const editor = await startEditor(scratch, {
    environment: { PATH: bin, VSCODE_CLI: '1', SHELL: join(bin, 'no-shell') },
  });
  context.after(async () => {
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  const page = await editor.open({ folder }, join(folder, '.claude/skills/pr-review/SKILL.md'));
  const row = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text });
  await page.locator('.squiggly-warning').first().waitFor();

  await runCommand(page, 'Skillwright: Show overlaps');
  await row('diff-audit and pr-review').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'overlaps.png') });
  await row('Judge overlaps with my model').click();
  const dialog = page.locator('.monaco-dialog-box', { hasText: 'names and descriptions' });
  await dialog.waitFor();
  assert.ok(!existsSync(join(bin, 'claude.json')));
  await page.screenshot({ path: join(OUTPUT, 'model-consent.png') });
  await dialog.getByRole('button', { name: 'Use it' }).click();

  await page.locator('.notification-toast').getByRole('button', { name: 'Show overlaps' }).click();
  await row('sum up this pull request').waitFor();
  assert.equal(await row('diff-audit').count(), 0);
  assert.equal(readdirSync(join(folder, '.skillwright/verdicts')).length, 1);
  await page.screenshot({ path: join(OUTPUT, 'verdicts.png') });
});
