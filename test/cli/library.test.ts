import assert from 'node:assert/strict';
import { chmodSync, existsSync, readlinkSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { planNew } from '../../server/src/library/create/artifact';
import { templatesIn } from '../../server/src/library/create/templates';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, skill, workspaceOf } from '../support/workspace';

const faults = (project) => project.json(['check']).findings.filter(({ severity }) => severity !== 'info');

test('a new skill from each template, and each kind on each host, has no faults', (context) => {
  const given = {
    kind: 'skill',
    name: 'pay',
    description: 'Totals wages: fast',
    triggers: ['pay the crew'],
    notFor: 'tax returns',
  };
  const cases = [
    ...[...templatesIn(workspaceOf({})).keys()].map((template) => ({ template })),
    ...['codex', 'cursor', 'copilot', 'windsurf', 'cline', 'gemini', 'opencode', 'codi', 'spec'].map(
      (host) => ({ host }),
    ),
    ...['claude-code', 'cursor', 'copilot', 'windsurf', 'cline', 'codi'].map((host) => ({
      host,
      kind: 'rule',
      globs: ['**/*.ts'],
    })),
    ...['claude-code', 'copilot', 'gemini', 'codi'].map((host) => ({ host, kind: 'agent' })),
  ];
  for (const one of cases)
    assert.deepEqual(
      planNew(workspaceOf({ 'a.ts': '' }), { ...given, ...one }).notes,
      [],
      JSON.stringify(one),
    );
  const project = projectOnDisk(context, {
    '.skillwright/templates/ours.md': '---\nlicense: MIT\n---\n# {{title}} our way\n',
  });
  project.cli([
    'new',
    'skill',
    'pay',
    '--description',
    'Totals wages',
    '--trigger',
    'pay the crew',
    '--not-for',
    'tax returns',
    '--template',
    'ours',
  ]);
  assert.match(project.read(CLAUDE), /license: MIT[^]*# Pay our way/);
  assert.deepEqual(
    project.json(['test']).tests.map(({ outcome }) => outcome),
    ['passed', 'passed'],
  );
});

test('an overlap is shown before anything is created', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill({ description: 'Use when the user says "pay the crew".' }),
  });
  const { status, stderr } = project.cli([
    'new',
    'skill',
    'wages',
    '--description',
    'Pays',
    '--trigger',
    'pay the crew',
  ]);
  assert.deepEqual([status, existsSync(project.at('.claude/skills/wages'))], [2, false]);
  assert.match(stderr, /Consider updating[^]*--yes/);
});

test("a memory file gets real commands, and an update keeps the user's sections", (context) => {
  const project = projectOnDisk(context, {
    'package.json': '{"scripts": {"test": "x", "postinstall": "y"}}',
    'pnpm-lock.yaml': '',
    'src/a.ts': '',
    'CLAUDE.md': '# Mine\r\n\r\nStore cents.\r\n',
    '.github/workflows/ci.yml': 'steps:\n  - run: cargo clippy\n  - run: npm test -- ${{ secrets.X }}\n',
  });
  project.cli(['memory']);
  assert.match(
    project.read('CLAUDE.md'),
    /^# Mine\r\n\r\nStore cents\.\r\n[^]*`pnpm run test`[^]*`cargo clippy`[^]*`src\/`/,
  );
  assert.doesNotMatch(project.read('CLAUDE.md'), /postinstall|secrets/);
  assert.deepEqual([faults(project), project.json(['memory']).files], [[], []]);
  project.write('CLAUDE.md', project.read('CLAUDE.md').replace('## Layout', 'Mine too\r\n## Layout'));
  assert.match(project.cli(['memory']).stderr, /has your edits/);
});

const PROSE = 'A rapid way to make an api call to /api/users, or `/api/users`, or api/v2.';

test('rename changes only resolved references, and undo restores every byte', (context) => {
  const mentions = (name) =>
    `Run /${name} or $${name}, see [it](../${name}/SKILL.md) and \`.claude/skills/${name}/run.sh\`. ${PROSE}`;
  const files = (name) => ({
    [`.claude/skills/${name}/SKILL.md`]: skill({
      name,
      description: 'Calls the backend.',
      body: 'Use `run.sh`.',
    }),
    [`.claude/skills/${name}/run.sh`]: 'true\n',
    [CLAUDE]: skill({
      description: `Totals wages. For endpoints, use ${name} instead.`,
      body: mentions(name),
    }).replaceAll('\n', '\r\n'),
    'README.md': `See [${name}](.claude/skills/${name}). ${PROSE}\n`,
    'catalog.json': `{"skills": [{"name": "${name}", "path": ".claude/skills/${name}/", "ours": 1}]}`,
  });
  const project = projectOnDisk(context, {
    ...files('api'),
    '.agents/skills/api': { link: '../../.claude/skills/api' },
  });
  chmodSync(project.at('.claude/skills/api/run.sh'), 0o755);
  project.cli(['feedback', 'add', 'Retry once', '--on', 'api']);
  const start = project.snapshot();
  assert.equal(project.cli(['rename', 'api', 'backend']).status, 0);
  for (const [path, text] of Object.entries(files('backend'))) assert.equal(project.read(path), text);
  assert.equal(readlinkSync(project.at('.agents/skills/backend')), '../../.claude/skills/backend');
  assert.ok(!existsSync(project.at('.claude/skills/api')));
  assert.equal(project.json(['feedback']).items[0].artifact, 'backend');
  project.cli(['undo']);
  assert.deepEqual(project.snapshot(), start);
  assert.equal(
    statSync(project.at('.agents/skills/api/run.sh')).mode & 0o100,
    process.platform === 'win32' ? 0 : 0o100,
  );
});

test('delete lists the dependents first', (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill(), 'CLAUDE.md': '# Shop\n\nRun /pay monthly.\n' });
  assert.match(project.cli(['delete', 'pay']).stderr, /Used by CLAUDE.md:3[^]*--yes/);
  project.cli(['delete', 'pay', '--yes']);
  assert.ok(!existsSync(project.at('.claude/skills/pay')));
  project.cli(['undo']);
  assert.equal(project.read(CLAUDE), skill());
});

test('the catalog is rebuilt, keeping provenance and unknown fields', (context) => {
  const entries = [
    { name: 'pay', path: '.claude/skills/pay/', version: '1.0.0', installed_from: 'upstream', ours: [1] },
    { name: 'gone', path: '.claude/skills/gone/' },
  ];
  const project = projectOnDisk(context, {
    [CLAUDE]: skill({ fields: 'version: 1.1.0' }),
    '.claude/skills/tax/SKILL.md': skill({ name: 'tax', description: 'Use for customs forms.' }),
    'catalog.json': JSON.stringify({ skills: entries }, null, 2),
  });
  assert.deepEqual(
    faults(project).map(({ code }) => code),
    ['sync/catalog-unregistered', 'sync/catalog-stale', 'sync/catalog-missing'],
  );
  project.cli(['catalog']);
  assert.deepEqual(JSON.parse(project.read('catalog.json')).skills[0], { ...entries[0], version: '1.1.0' });
  assert.deepEqual(faults(project), []);
});
