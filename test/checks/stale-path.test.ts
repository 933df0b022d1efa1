import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { testCheck } from '../support/test-check';
import { CLAUDE, LOOSE, skill } from '../support/workspace';

const CODE = 'reference/stale-path';
const stale = testCheck(CODE);
const project = (text, ...paths) => ({
  'CLAUDE.md': `# Shop\n\n${text}\n`,
  ...Object.fromEntries(paths.map((path) => [path, 'x'])),
});

for (const [old, now] of [
  ['src/cart/rebates.ts', 'src/pricing/rebates.ts'],
  ['server/api/orders.py', 'backend/api/orders.py'],
  ['src/rebates.js', 'src/rebates.ts'],
  ['src/tax_rates.py', 'src/tax-rates.py'],
  ['src/tools/', 'src/shop/tools/'],
])
  stale(
    `${old} became ${now}`,
    project(`Read \`[|${old}|]\`, and test \`${old}\`.`, now.replace(/\/$/, '/a.ts')),
    { severity: 'warning', safety: 'unsafe', fixed: `Read \`${now}\`, and test \`${now}\`.` },
  );
stale('without backticks', project('Prices are in [|src/rebates.ts|].', 'src/cart/rebates.ts'));
stale(
  "Cursor's own kind of link",
  { '.cursor/rules/a.mdc': 'See [it](mdc:[|lib/mail.ts|]).\n', 'lib/out/mail.ts': '' },
  { fixed: '(mdc:lib/out/mail.ts)' },
);
stale(
  'from the folder of a nested file',
  { 'api/AGENTS.md': 'See `[|src/locks.ts|]`.\n', 'api/src/engine/locks.ts': '' },
  { fixed: '`src/engine/locks.ts`' },
);
stale('gone from among files that exist', project('- `src/a/sum.ts`\n- `[|src/b/tax.ts|]`', 'src/a/sum.ts'), {
  severity: 'warning',
});
stale('gone, with nothing to show for it', project('See `[|src/tax.ts|]`.', 'src/sum.ts'), {
  severity: 'info',
});
stale(
  'data that a program may write',
  project('- `src/a/sum.ts`\n- `[|src/a/totals.csv|]`', 'src/a/sum.ts'),
  { severity: 'info' },
);
stale('a name that any folder has is no move', project('See `[|src/a/index.ts|]`.', 'src/b/index.ts'), {
  severity: 'info',
});

for (const text of [
  'Import it from `cart/rebates`.',
  'Create `src/rebates.ts`.',
  'Name it well, e.g. `src/rebates.ts`.',
  '`src/rebates.ts` was split up.',
  'Use `src/cart/rebates.ts`, never `src/rebates.ts`.',
  'Tests go in `src/MyThing.test.ts`.',
  'It answers `tools/list` with `application/json`.',
  'The bundle is `src/built/main.js`.',
])
  stale(text, { ...project(text, 'src/cart/rebates.ts'), '.gitignore': 'built/\n' });
stale('a published skill is about other projects', {
  [LOOSE]: skill({ body: 'Read `src/rebates.ts`.' }),
  'src/cart/rebates.ts': '',
});
stale('so is an installed one whose paths mostly miss', {
  [CLAUDE]: skill({ body: 'Read `src/rebates.ts` and `src/server.ts`.' }),
  'src/cart/rebates.ts': '',
});

function withHistory(context) {
  const disk = projectOnDisk(context, {
    'CLAUDE.md': 'See `lib/a.ts`.\n\nSee `old/parts/`.\n\nSee `lib/dropped.ts`.\n',
    'lib/a.ts': 'export const sum = 1;\n',
    'lib/dropped.ts': 'export const gone = true;\n',
    'old/parts/wheel.ts': 'export const wheel = 4;\n',
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args], {
      cwd: disk.at(''),
      env: disk.env,
    });
  const commit = () => git('commit', '-qam', 'Change');
  git('init', '-q');
  git('add', '-A');
  commit();
  for (const [from, to] of [
    ['lib/a.ts', 'core/b.ts'],
    ['old/parts', 'core/pieces'],
    ['core/b.ts', 'core/total.ts'],
  ]) {
    mkdirSync(dirname(disk.at(to)), { recursive: true });
    git('mv', from, to);
    commit();
  }
  git('rm', '-q', 'lib/dropped.ts');
  commit();
  return disk;
}

test("git's renames are followed to their end, and what it deleted is named", (context) => {
  const { findings } = withHistory(context).json(['check']);
  assert.deepEqual(
    findings.map(({ severity, message }) => `${severity}: ${message.split('. ')[1]}`),
    [
      'warning: It is now "core/total.ts".',
      'warning: It is now "core/pieces/".',
      'warning: Git shows that it was deleted',
    ],
  );
});

test('the server asks git only where the editor trusts the folder', async (context) => {
  const disk = withHistory(context);
  for (const trusted of [true, false]) {
    const server = await startServer(context, disk, { initializationOptions: { trusted } });
    assert.deepEqual(await server.codes('CLAUDE.md'), trusted ? [CODE, CODE, CODE] : []);
  }
});
