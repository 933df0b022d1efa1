import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, CODEX, LOOSE, skill } from '../support/workspace';

const DEAD = skill({ body: 'Read [it](gone.md).' });

test('JSON counts from 1, with paths from the current folder', (context) => {
  const project = projectOnDisk(context, { '.git/HEAD': '', [CLAUDE]: DEAD });
  const { findings, ...rest } = project.json(['check'], { cwd: project.at('.claude') });
  assert.deepEqual(rest, { version: 1, files: 1 });
  const [{ message, ...finding }] = findings;
  assert.match(message, /gone\.md/);
  assert.deepEqual(finding, {
    code: 'reference/dead-path',
    severity: 'warning',
    path: 'skills/pay/SKILL.md',
    line: 6,
    column: 11,
    endLine: 6,
    endColumn: 18,
    related: [],
    fix: 'unsafe',
  });
});

test('exit codes: 0 for warnings, 1 for errors, 2 when it cannot run', (context) => {
  const { cli } = projectOnDisk(context, { [CLAUDE]: DEAD, [CODEX]: '# Pay\n' });
  const statuses = [['check', CLAUDE], ['check'], ['check', 'nowhere'], ['check', '--nope'], ['chek']].map(
    (args) => cli(args).status,
  );
  assert.deepEqual(statuses, [0, 1, 2, 2, 2]);
});

test('a file narrows the report but not the index, and two workspaces never meet', (context) => {
  const claims = (name) => skill({ name, description: 'Pays. Use when the user says "run the payroll".' });
  const project = projectOnDisk(context, {
    'one/.claude/skills/a/SKILL.md': claims('a'),
    'one/.claude/skills/b/SKILL.md': claims('b'),
    'two/.claude/skills/c/SKILL.md': claims('c'),
  });
  const { findings } = project.json(['check', 'one/.claude/skills/a/SKILL.md', 'two']);
  assert.deepEqual(
    findings.map(({ path, related }) => [path, related]),
    [['one/.claude/skills/a/SKILL.md', [{ path: 'one/.claude/skills/b/SKILL.md', line: 3 }]]],
  );
});

test('a linked skill is reported once, at its source', (context) => {
  const project = projectOnDisk(context, {
    [LOOSE]: DEAD,
    '.claude/skills/pay': { link: '../../skills/pay' },
  });
  assert.deepEqual(
    project.json(['check']).findings.map(({ path }) => path),
    [LOOSE],
  );
});

test('text from files cannot steer the terminal', (context) => {
  const { cli } = projectOnDisk(context, { [CLAUDE]: skill({ body: '[x](<\x1b]0;gone.md>)' }) });
  assert.match(cli(['check']).stdout, /\\u001b\]0;gone/);
});

test('--fix takes the safe fixes, after a dry run that writes nothing, and is undone', (context) => {
  const project = projectOnDisk(context, {
    [LOOSE]: `\ufeff${skill({ description: 'Use when: payroll is due', body: '[it](gone.md)' })}`,
  });
  const start = project.snapshot();
  assert.match(project.cli(['check', '--fix', '--dry-run']).stdout, /\+description: "Use when/);
  assert.deepEqual(project.snapshot(), start);
  assert.equal(project.cli(['check', '--fix']).status, 0);
  assert.equal(
    project.read(LOOSE),
    skill({ description: '"Use when: payroll is due"', body: '[it](gone.md)' }),
  );
  project.cli(['undo']);
  assert.deepEqual(project.snapshot(), start);
});
