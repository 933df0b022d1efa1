import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { eventually } from '../support/language-server';
import { ANSWERS, installStandIns, seenBy } from '../support/stand-in-agents';
import { OUTPUT, reviewPanel, runCommand, scratchFolder, startEditor } from './browser.mts';

const COMMAND = 'Skillwright: Verify with my agents';
const FILES = {
  '.agents/skills/skipped/SKILL.md': '---\nname: skipped\ndescription: Use for wages.\n---\n',
  '.agents/skills/skipped-rightly/SKILL.md': '---\nname: skipped-rightly\n---\n',
  '.claude/skills/scripted/SKILL.md': '---js\n({})\n---\n',
};

async function start(context, trust) {
  const scratch = scratchFolder();
  const folder = join(scratch, 'shop');
  const bin = join(scratch, 'bin');
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  installStandIns(bin, {
    claude: ANSWERS.claude,
    codex: ANSWERS.codex,
    gemini: ANSWERS.gemini,
    opencode: 'process.exit(1)',
  });
  const editor = await startEditor(scratch, {
    trust,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
    // The editor would add a login shell's PATH, where a real agent may be.
    environment: { PATH: bin, VSCODE_CLI: '1', SHELL: join(bin, 'no-shell') },
  });
  context.after(async () => {
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  const page = await editor.open({ folder }, join(folder, '.claude/skills/pr-review/SKILL.md'));
  await page.locator('.squiggly-warning').first().waitFor();
  return { page, bin };
}

test('the page shows disagreements first and opens their files, and a run can be cancelled', async (context) => {
  const { page, bin } = await start(context, true);
  await runCommand(page, COMMAND);
  const report = reviewPanel(page);
  await report.getByText('3 agents answered, with 4 disagreements.').waitFor();
  await report.getByText('Codex says: not <b>today</b>').first().waitFor();
  await report.getByText('"opencode" failed with exit code 1').waitFor();
  await report.getByText('there is no "copilot" on PATH').waitFor();
  assert.equal(
    await report.locator('th[scope=row]').first().innerText(),
    '.agents/skills/db-migrate/SKILL.md',
  );
  await page.setViewportSize({ width: 1400, height: 1300 });
  await page.screenshot({ path: join(OUTPUT, 'verify.png') });
  await report.locator('.concern a').last().click();
  await page.locator('.view-line', { hasText: 'wages' }).waitFor();

  installStandIns(bin, { copilot: 'setInterval(() => undefined, 1000);' });
  await runCommand(page, COMMAND);
  await eventually(() => assert.ok(seenBy(bin, 'copilot')));
  await page.locator('.notification-toast', { hasText: 'asking your agents' }).getByText('Cancel').click();
  await eventually(() => assert.ok(!existsSync(seenBy(bin, 'copilot').cwd)));
  assert.equal(await page.locator('.tab', { hasText: 'What your agents load' }).count(), 1);
});

test('in Restricted Mode no agent is started', async (context) => {
  const { page, bin } = await start(context, false);
  await runCommand(page, COMMAND);
  await page.locator('.notification-toast', { hasText: 'not available in Restricted Mode' }).waitFor();
  assert.throws(() => seenBy(bin, 'codex'), /ENOENT/);
});
