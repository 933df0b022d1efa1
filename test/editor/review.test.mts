// The review: a thread for each piece of feedback, an agent's edit, a reload, and drafts from a model.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { OUTPUT, reviewPanel, runCommand, scratchFolder, startEditor } from './browser.mts';

const STYLE =
  '# Style\n\n## Code\n\n- Install packages with `npm`.\n- Indent with two spaces.\n\n## Errors\n\n- Log each error once.\n';
const REPLY = {
  edits: [{ find: 'Push on Fridays.', replace: 'Push on Mondays.' }],
  reason: 'Fridays are risky.',
};
const feedback = (text, more = {}) =>
  JSON.stringify({ version: 1, artifact: 'style', category: 'user-correction', text, ...more });
const FILES = {
  '.claude/rules/style.md': STYLE,
  '.claude/rules/git.md': '# Git\n\nPush on Fridays.\n',
  '.skillwright/feedback/a.json': feedback('no, pnpm'),
  '.skillwright/feedback/b.json': feedback('Never commit generated files'),
  '.skillwright/feedback/c.json': feedback('The project uses tabs', {
    source: 'agent',
    category: 'proposed-edit',
    draft: { edits: [{ find: 'two spaces', replace: 'tabs' }], answers: [] },
  }),
  '.skillwright/feedback/d.json': feedback('That Friday push ruined the weekend', {
    artifact: 'git',
    category: 'wrong-output',
  }),
};

test('feedback is decided on its line, and the review outlasts a reload', async (context) => {
  const scratch = scratchFolder();
  const folder = join(scratch, 'shop');
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  writeFileSync(
    join(scratch, 'model.cjs'),
    `process.stdin.resume().on('end', () => console.log('${JSON.stringify(REPLY)}'));`,
  );
  const editor = await startEditor(scratch, {
    environment: { SKILLWRIGHT_MODEL_COMMAND: `"${process.execPath}" "${join(scratch, 'model.cjs')}"` },
  });
  const page = await editor.open({ folder }, join(folder, '.claude/rules/style.md'));
  context.after(async () => {
    await page.screenshot({ path: join(OUTPUT, 'review-end.png') });
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  page.setDefaultTimeout(45_000);
  const panel = reviewPanel(page);
  const thread = (text) => page.locator('.review-widget', { hasText: text });
  await page.locator('.activitybar .badge-content', { hasText: '4' }).waitFor();

  await runCommand(page, 'Skillwright: Refine rules');
  await panel.getByText('1 of 2').waitFor();
  await thread('The project uses tabs').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'threads.png') });
  await thread('The project uses tabs').locator('[aria-label^="Accept"]').click();
  await panel.getByText('The project uses tabs').waitFor({ state: 'detached' });
  assert.equal(read('.claude/rules/style.md'), STYLE.replace('two spaces', 'tabs'));

  await thread('no, pnpm').waitFor();
  await page.reload();
  await panel.getByText('1 of 2').waitFor();
  await thread('no, pnpm').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'resumed.png') });
  assert.equal(
    await page.locator('.notification-toast .codicon-error, .monaco-editor-pane-placeholder').count(),
    0,
  );
  await thread('no, pnpm').locator('[aria-label^="Drop"]').click();
  await panel.getByText('no, pnpm').waitFor({ state: 'detached' });
  await panel.getByRole('button', { name: 'Approve' }).click();
  await panel.getByText('2 of 2').waitFor();
  assert.match(read('.claude/rules/style.md'), /`npm`[^]*Never commit/);

  await panel.getByRole('link', { name: 'Draft ahead' }).click();
  await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Draft ahead' }).click();
  await panel.getByText('Fridays are risky').waitFor();
  await page.screenshot({ path: join(OUTPUT, 'drafted.png') });
  await panel.getByRole('button', { name: 'Approve' }).click();
  await page.locator('.notification-toast', { hasText: '3 approved, 1 rejected' }).waitFor();
  assert.match(read('.claude/rules/git.md'), /Mondays/);
});
