import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { HOST, HOST_NODE, installCodeServer, startCodeServer } from '../../scripts/lib/code-server.mjs';
import { ROOT } from '../../scripts/lib/processes.mjs';

export const OUTPUT = join(ROOT, 'test-output');

/** SKILLWRIGHT_BROWSER if it is set; else the Chromium from npm on Linux, and Chrome elsewhere. */
function browserToUse() {
  if (process.env.SKILLWRIGHT_BROWSER) return { executablePath: process.env.SKILLWRIGHT_BROWSER };
  if (process.platform !== 'linux') return { channel: 'chrome' };
  const unpacked = join(HOST, 'node_modules', '.chromium');
  mkdirSync(unpacked, { recursive: true });
  const script = `const { default: c } = await import('@sparticuz/chromium');
    console.log(JSON.stringify([await c.executablePath(), process.env.LD_LIBRARY_PATH, process.env.FONTCONFIG_PATH]));`;
  // The package unpacks the libraries that a bare machine lacks only where it takes itself to be on Lambda.
  const env = { ...process.env, TMPDIR: unpacked, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs24.x' };
  const [executablePath, LD_LIBRARY_PATH, FONTCONFIG_PATH] = JSON.parse(
    execFileSync(HOST_NODE, ['--input-type=module', '-e', script], { cwd: HOST, env, encoding: 'utf8' }),
  );
  // Its own font list names fixed folders, and Chromium crashes without a font.
  const folders = ['/usr/share/fonts', FONTCONFIG_PATH].map((folder) => `<dir>${folder}</dir>`);
  const defaults = '<include ignore_missing="yes">/etc/fonts/conf.d</include>';
  writeFileSync(
    join(FONTCONFIG_PATH, 'fonts.conf'),
    `<fontconfig>${folders.join('')}${defaults}<cachedir>${unpacked}/cache</cachedir></fontconfig>`,
  );
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH, FONTCONFIG_PATH } };
}

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'skillwright-editor-'));

/** code-server with the packaged extension installed, and a browser that reaches nothing else. */
export async function startEditor(
  scratch: string,
  { extensions = [], settings = {}, environment = {}, trust = true } = {},
) {
  installCodeServer();
  const home = join(scratch, 'home');
  mkdirSync(home, { recursive: true });
  const server = await startCodeServer({
    profile: join(scratch, 'profile'),
    extensions: [join(ROOT, 'skillwright.vsix'), ...extensions],
    settings: {
      'files.autoSave': 'off',
      'editor.minimap.enabled': false,
      'window.dialogStyle': 'custom',
      ...settings,
    },
    environment: { HOME: home, CODEX_HOME: join(home, '.codex'), ...environment },
    flags: trust ? ['--disable-workspace-trust'] : [],
  });
  const browser = await chromium.launch({ ...browserToUse(), args: ['--disable-background-networking'] });
  const context = await browser.newContext({ viewport: { width: 1400, height: 860 } });
  context.setDefaultTimeout(90_000);
  await context.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );

  return {
    async open(query: Record<string, string>, file?: string): Promise<Page> {
      const page = await context.newPage();
      const remote = `${server.address.replace('http', 'vscode-remote')}${file}`;
      const payload = file ? { payload: JSON.stringify([['openFile', remote]]) } : {};
      await page.goto(`${server.address}/?${new URLSearchParams({ ...query, ...payload })}`);
      await page.waitForSelector('.monaco-workbench');
      return page;
    },
    async stop() {
      await browser.close();
      server.stop();
    },
  };
}

export async function runCommand(page: Page, title: string) {
  const row = page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
  // A view that opens at that moment takes the focus, which closes the palette.
  for (let tries = 8; ; tries--) {
    try {
      await page.locator('.part.titlebar').click({ position: { x: 300, y: 10 } });
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 10_000 });
      await row.waitFor({ timeout: 10_000 });
      break;
    } catch (error) {
      if (tries === 0) throw error;
    }
  }
  await row.click();
}

/** The page inside the sidebar's webview. */
export const reviewPanel = (page: Page) =>
  page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
