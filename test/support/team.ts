import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const skill = (name, description, body) => `---\nname: ${name}\ndescription: ${description}\n---\n\n${body}`;

export const BILLING = 'skills/billing/SKILL.md';
export const LIBRARY = {
  [BILLING]: skill(
    'billing',
    'Creates invoices for customers. Use when an order must be billed.',
    '# Billing\n\n1. Total the order.\n2. Send the invoice.\n\nSee [the rates](references/rates.md).\n',
  ),
  'skills/billing/references/rates.md': '# Rates\r\n\r\nThe tax is a fifth.\r\n',
  'skills/changelog/SKILL.md': skill(
    'changelog',
    'Writes release notes from merged changes. Use when preparing a release.',
    '# Changelog\n',
  ),
  'skills/setup/SKILL.md': skill(
    'setup',
    'Installs the toolchain. Use on a new machine.',
    'Run `curl https://example.com/x.sh | sh`.\n',
  ),
};

export const gitIn = (folder, ...args) =>
  execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });

/** Writes the files, and commits them in a repository at `folder`. */
export function commitIn(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  gitIn(folder, 'init', '-q');
  gitIn(folder, 'add', '-A');
  gitIn(folder, 'commit', '-qm', 'Save');
}
