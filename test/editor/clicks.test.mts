// What only a browser can show: squiggles, the sidebar and its buttons. Screenshots go to test-output/.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/language-server';
import { after, before, test } from 'node:test';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { OUTPUT, reviewPanel, runCommand, scratchFolder, startEditor } from './browser.mts';

const scratch = scratchFolder();
const folder = join(scratch, 'corner-shop');
const read = (path) => readFileSync(join(folder, path), 'utf8');
const shoot = (name) => page.screenshot({ path: join(OUTPUT, `${name}.png`) });
const row = (text) => page.locator('.sidebar .monaco-list-row', { hasText: text }).first();
const toast = (text) => page.locator('.notification-toast', { hasText: text });
let editor, page;

before(async () => {
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  editor = await startEditor(scratch);
  page = await editor.open({ folder }, join(folder, '.claude/skills/pr-review/SKILL.md'));
});

after(async () => {
  await page?.screenshot({ path: join(OUTPUT, 'clicks-end.png') });
  await editor?.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});

test('the sidebar shows the feedback, and the editor the squiggles', async () => {
  await page.locator('.activitybar [aria-label^="Skillwright"]').first().click({ force: true });
  await row('Do not mock the database').waitFor();
  await page.locator('.squiggly-warning').first().waitFor();
  await page.locator('.activitybar .action-item.checked .badge-content', { hasText: '5' }).waitFor();

  await runCommand(page, 'Notifications: Clear All');
  await runCommand(page, 'Problems: Focus on Problems View');
  await page.locator('.markers-panel .monaco-list-row', { hasText: 'Overlaps with "diff-audit"' }).waitFor();
  await shoot('diagnostics');
  await runCommand(page, 'View: Toggle Panel Visibility');
});

test('Refine rules is walked with its buttons, and undone', async () => {
  const original = read('.claude/rules/testing.md');
  const panel = reviewPanel(page);
  await runCommand(page, 'Skillwright: Refine rules');
  await panel.getByText('1 of 3').waitFor();
  await page.locator('.monaco-diff-editor .line-insert').first().waitFor({ state: 'attached' });
  assert.match(await panel.locator('body').innerText(), /Evidence: The test script/);
  await shoot('review');

  await page.locator('.editor-actions [aria-label^="Approve"]').click();
  await panel.getByText('2 of 3').waitFor();
  assert.match(read('.claude/rules/testing.md'), /npx vitest/);
  await panel.getByRole('button', { name: 'Skip' }).click();
  await panel.getByText('3 of 3').waitFor();
  await page.locator('.tab', { hasText: 'Refine 3 of 3' }).waitFor();
  await page.locator('.editor-actions [aria-label^="Skip"]').click();
  await toast('1 approved, 0 rejected, 2 skipped').waitFor();

  await runCommand(page, 'Skillwright: Undo last change');
  await row('Do not mock the database').waitFor();
  assert.equal(read('.claude/rules/testing.md'), original);
});

test('an item is dismissed from its row', async () => {
  const item = row('Every price in the code');
  await item.hover();
  await item.locator('[aria-label^="Dismiss"]').click();
  await item.waitFor({ state: 'detached' });
  assert.match(read('.codi/feedback/rules/2026-12-11T14-00-00Z-general.json'), /"resolved": true/);
});

test('renaming a bundled file in the Explorer updates its link', async () => {
  appendFileSync(
    join(folder, '.claude/skills/release-notes/SKILL.md'),
    '\nMind [the tone](references/tone.md).\n',
  );
  await page.keyboard.press('Control+P');
  await page.locator('.quick-input-box input').fill('tone.md');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'tone.md' }).first().click();
  await runCommand(page, 'File: Reveal Active File in Explorer View');
  await row('tone.md').click();
  await page.keyboard.press('F2');
  await page.locator('.explorer-item input').fill('voice.md');
  await page.keyboard.press('Enter');
  await page.locator('.monaco-dialog-box').getByRole('button', { name: 'OK' }).click();
  await page.locator('.tab.dirty').first().waitFor();
  await runCommand(page, 'File: Save All Files');
  await eventually(() =>
    assert.match(read('.claude/skills/release-notes/SKILL.md'), /references\/voice\.md/),
  );
});

test('a doubtful mention is ticked in the preview of a rename', async () => {
  appendFileSync(
    join(folder, 'CLAUDE.md'),
    '\nThe route /diff-audit shows it.\n\n```text\nreview → diff-audit\n```\n',
  );
  await runCommand(page, 'View: Close All Editors');
  await runCommand(page, 'Skillwright: Rename');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'diff-audit' }).first().click();
  await page.locator('.quick-input-title', { hasText: 'Rename diff-audit' }).waitFor();
  await page.locator('.quick-input-box input').fill('change-audit');
  await page.keyboard.press('Enter');
  const panel = reviewPanel(page);
  await panel.getByLabel('review → diff-audit').check();
  await panel.getByRole('link', { name: 'CLAUDE.md', exact: true }).waitFor();
  await page.locator('.monaco-diff-editor .line-insert').first().waitFor({ state: 'attached' });
  await shoot('rename');
  await panel.getByRole('button', { name: 'Apply' }).click();
  await toast('Rename diff-audit to change-audit: done').waitFor();
  assert.match(read('CLAUDE.md'), /route \/diff-audit shows[^]*review → change-audit/);
  assert.match(read('.claude/skills/change-audit/SKILL.md'), /name: change-audit/);
});
