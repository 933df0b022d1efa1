import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { reviewPanel, runCommand, scratchFolder, startEditor } from './browser.mts';

test('in Restricted Mode the diagnostics work, and no model command is run', async (context) => {
  const scratch = scratchFolder();
  const folder = join(scratch, 'shop');
  const ran = join(scratch, 'ran');
  const setting = { 'skillwright.model.command': ['touch', ran] };
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  mkdirSync(join(folder, '.vscode'));
  writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(setting));
  const editor = await startEditor(scratch, {
    trust: false,
    settings: { ...setting, 'security.workspace.trust.startupPrompt': 'never' },
  });
  context.after(async () => {
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  const page = await editor.open({ folder }, join(folder, '.claude/skills/pr-review/SKILL.md'));
  await page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await page.locator('.squiggly-warning').first().waitFor();
  await runCommand(page, 'Skillwright: Refine rules');
  await reviewPanel(page).getByText('Improve with model').click();
  await page.locator('.notification-toast', { hasText: 'No model is asked in Restricted Mode' }).waitFor();
  assert.ok(!existsSync(ran));
});
