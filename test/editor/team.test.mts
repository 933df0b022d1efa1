// A skill goes from a search, through an edit, to a merged contribution, between two repositories.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { BILLING, commitIn, LIBRARY } from '../support/team';
import { OUTPUT, reviewPanel, runCommand, scratchFolder, startEditor } from './browser.mts';

test('a skill is found, edited, given back and merged', async (context) => {
  const scratch = scratchFolder();
  const upstream = join(scratch, 'library');
  const folder = join(scratch, 'shop');
  commitIn(upstream, LIBRARY);
  commitIn(folder, {
    'CLAUDE.md': '# Shop\n',
    '.skillwright/config.json': JSON.stringify({ version: 1, sources: [pathToFileURL(upstream).href] }),
  });
  const editor = await startEditor(scratch);
  let page = await editor.open({ folder }, join(folder, 'CLAUDE.md'));
  context.after(async () => {
    await page.screenshot({ path: join(OUTPUT, 'team-end.png') });
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  const choice = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  const toast = (text) => page.locator('.notification-toast', { hasText: text });
  async function answer(prompt, text) {
    await page.locator('.quick-input-message', { hasText: prompt }).waitFor();
    await page.locator('.quick-input-box input').fill(text);
    await page.keyboard.press('Enter');
  }
  page.setDefaultTimeout(45_000);
  await page.locator('.statusbar', { hasText: 'tokens' }).waitFor();

  await runCommand(page, 'Skillwright: Search for skills');
  await answer('What do you need', 'send a customer an invoice');
  await choice('low risk').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'search.png') });
  await choice('billing').click();
  await reviewPanel(page).getByRole('button', { name: 'Apply' }).click();
  await toast('Adopt billing: done').waitFor();

  commitIn(upstream, { 'skills/billing/references/rates.md': '# Rates\n' });
  await runCommand(page, 'Skillwright: Check adopted skills for updates');
  await page.locator('.sidebar .monaco-list-row', { hasText: 'update available' }).waitFor();

  await runCommand(page, 'Skillwright: Update from upstream');
  await choice('billing').click();
  await choice('Fetch the update').click();
  await reviewPanel(page).getByText('Update billing').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'update.png') });
  await reviewPanel(page).getByRole('button', { name: 'Apply' }).click();
  await page
    .locator('.sidebar .monaco-list-row', { hasText: 'update available' })
    .waitFor({ state: 'detached' });

  appendFileSync(join(folder, '.claude', BILLING), '\nCheck the address first.\n');
  await runCommand(page, 'Skillwright: Contribute back');
  await choice('billing').click();
  await answer('Why did you', 'Invoices went astray');
  await reviewPanel(page).getByText('classified').waitFor();
  await reviewPanel(page).getByRole('button', { name: 'Apply' }).click();
  await toast('Commit the change').getByRole('button', { name: 'Make a branch' }).click();
  await toast('is on the branch skillwright/billing').waitFor();

  cpSync(join(folder, '.skillwright/contributions'), join(upstream, '.skillwright/contributions'), {
    recursive: true,
  });
  await page.close();
  page = await editor.open({ folder: upstream }, join(upstream, BILLING));
  await page
    .locator(
      '.activitybar [aria-label^="Skillwright"] .badge-content, .activitybar .badge[aria-label^="Skillwright"] .badge-content',
      { hasText: '1' },
    )
    .first()
    .waitFor();
  await runCommand(page, 'Skillwright: Refine rules');
  await page.locator('.review-widget', { hasText: 'Invoices went astray' }).waitFor();
  await page.screenshot({ path: join(OUTPUT, 'contribution.png') });
  await reviewPanel(page).getByRole('button', { name: 'Approve' }).click();
  await toast('1 approved').waitFor();
  assert.match(readFileSync(join(upstream, BILLING), 'utf8'), /Check the address first/);
});
