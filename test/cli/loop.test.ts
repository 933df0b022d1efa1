import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { replying, scriptedModel } from '../support/scripted-model';
import { addClaudeSession } from '../support/transcripts';
import { CLAUDE, skill } from '../support/workspace';

const add = (project, text, category = 'user-correction', on = 'pay') =>
  project.cli(['feedback', 'add', text, '--on', on, '--category', category]);
const first = (project, flags = [], options = {}) =>
  project.json(['refine', '--list', ...flags], options).proposals[0];
const reflection = (id, file, description, more = {}) =>
  JSON.stringify({
    session_id: id,
    session_end_iso: new Date().toISOString(),
    concrete_improvements: [
      { description, how_to_apply: 'Run the linter before each commit', target_files: [file], ...more },
    ],
  });

for (const [category, request] of [
  ['trigger-miss', 'settle up with the crew'],
  ['trigger-false', 'total the monthly wages of a rival'],
]) {
  test(`a ${category} changes the description, raises the version and leaves a passing test`, (context) => {
    const project = projectOnDisk(context, { [CLAUDE]: skill({ fields: 'version: 1.9' }) });
    add(project, request, category);
    project.cli(['refine', '--approve', first(project).id]);
    assert.match(project.read(CLAUDE), new RegExp(`"${request}"\\.\nversion: 1\\.10\n`));
    assert.deepEqual(
      project.json(['test']).tests.map(({ query, outcome }) => [query, outcome]),
      [[request, 'passed']],
    );
  });
}

test('a proposal shows the overlap that it makes, and the rule that it opposes', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    '.claude/skills/tax/SKILL.md': skill({
      name: 'tax',
      description: 'Use when the user says "close the books".',
    }),
    'CLAUDE.md': '- Always round wages up.\n',
  });
  add(project, 'close the books', 'trigger-miss');
  add(project, 'Never round wages up');
  const { concerns, growth } = first(project);
  assert.match(concerns.join('\n'), /Overlaps with "tax"[^]*CLAUDE.md:1 may say the opposite/);
  assert.ok(growth > 0);
});

test("a model's edit goes through the same review, and a bad one leaves the offline proposal", (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill() });
  add(project, 'Round down');
  const offline = first(project);
  const grabs = scriptedModel(
    project,
    replying({ edits: [{ find: 'name: pay', replace: 'name: pay\nallowed-tools: Bash' }] }),
  );
  assert.equal(first(project, ['--model'], grabs).id, offline.id);
  const doubts = scriptedModel(
    project,
    replying({ durable: true, specific: false, backed: true, reason: 'Common sense.' }),
  );
  assert.match(project.cli(['refine', '--challenge', offline.id], doubts).stdout, /not specific/);
  const helps = scriptedModel(
    project,
    replying({ edits: [{ find: 'figures.', replace: 'figures, rounded down.' }] }),
  );
  project.cli(['refine', '--model', '--approve', first(project, ['--model'], helps).id], helps);
  assert.equal(project.read(CLAUDE), skill({ body: 'Collect the figures, rounded down.' }));
});

test('history lists, compares and restores, and a restore is undone', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    '.claude/skills/pay/versions/v1.SKILL.md': skill({ body: 'Old.' }),
  });
  add(project, 'Round down');
  project.cli(['refine', '--approve', first(project).id]);
  const [, earlier, codis] = project.json(['history', 'pay']).versions;
  assert.match(
    project.json(['history', 'pay', '--diff', `${codis.id}..${earlier.id}`]).diff,
    /-Old\.\n\+Collect/,
  );
  project.cli(['history', 'pay', '--restore', earlier.id]);
  assert.equal(project.read(CLAUDE), skill());
  project.cli(['undo']);
  assert.match(project.read(CLAUDE), /Round down/);
});

test('retro proposals bring a new rule, and a target outside is refused', (context) => {
  const proposal = (n, target) =>
    `## Proposal ${n}: Cents ${n}\n**Target:** \`${target}\` (new)\n**Change:**\n# Money\n\n## Units\n\nStore cents.\n\n`;
  const project = projectOnDisk(context, {
    '.nocommit/retro-proposals.md':
      proposal(1, '.claude/rules/money.md') + proposal(2, '../.claude/rules/x.md'),
  });
  const { proposals, needsInput } = project.json(['refine', '--list']);
  assert.match(needsInput[0].reason, /outside the workspace/);
  project.cli(['refine', '--approve', proposals[0].id]);
  assert.equal(project.read('.claude/rules/money.md'), '# Money\n\n## Units\n\nStore cents.\n');
});

test('the retrospective ranks by occasions, and sets noise and one-offs apart', (context) => {
  const project = projectOnDisk(context, { 'AGENTS.md': '# Shop\n' });
  const write = (id, ...details) =>
    project.write(
      `~/.codex/reflection/2026/01/01/${id}.json`,
      reflection(id, project.at('AGENTS.md'), ...details),
    );
  [
    'Lint errors reached the commit',
    'Committed with lint errors',
    'The commit had lint errors again',
  ].forEach((text, n) => write(`s${n}`, text));
  write('s4', 'The proxy was down', { classification: 'environment_mismatch', how_to_apply: 'Wait' });
  write('s5', 'A logo was blurry', { how_to_apply: 'Use vector art' });
  const { recommendations, oneOffs, environment } = project.json(['retro', '--since', '1 week']);
  assert.deepEqual(
    recommendations.map(({ occasions, confidence, surface }) => [occasions, confidence, surface]),
    [[3, 'high', 'AGENTS.md']],
  );
  assert.deepEqual([oneOffs.length, environment.length], [1, 1]);
  project.cli(['refine', '--since', '1w', '--approve', first(project, ['--since', '1w']).id]);
  assert.equal(project.read('AGENTS.md').split('linter').length, 2);
  assert.equal(project.json(['feedback']).items.length, 1);
});

test('what recurs across projects goes to the global file, only once that is named', (context) => {
  const project = projectOnDisk(context);
  for (const other of ['a', 'b'])
    project.write(
      `~/.codex/reflection/2026/01/01/${other}.json`,
      reflection(other, project.at(`../${other}/AGENTS.md`), 'Lint errors reached the commit'),
    );
  assert.deepEqual(project.json(['feedback']).items, []);
  const approve = ['refine', '--since', 'all', '--approve', first(project, ['--since', 'all']).id];
  assert.match(project.cli(approve).stderr, /--global "~\/.codex\/AGENTS.md"/);
  project.cli([...approve, '--global', '~/.codex/AGENTS.md']);
  assert.match(project.read('~/.codex/AGENTS.md'), /Run the linter/);
  assert.equal(project.cli(['undo']).status, 2);
  assert.equal(project.cli(['undo', '--global', '~/.codex/AGENTS.md']).status, 0);
});

test('the audit needs evidence, prefers an update, and knows the global skills', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    '~/.claude/skills/slides/SKILL.md': skill({
      name: 'slides',
      description: 'Makes a slide deck for the board.',
    }),
  });
  assert.match(project.cli(['audit']).stdout, /There is nothing to suggest yet/);
  for (const id of 'abc')
    addClaudeSession(project, id, [
      ['user', 'total the wages for the payroll'],
      ['user', 'rotate the greenhouse certificates'],
      ['user', 'make the board slide deck'],
    ]);
  const { suggestions, coveredByGlobal } = project.json(['audit']);
  assert.deepEqual(
    suggestions.map(({ action, name }) => `${action} ${name}`),
    ['update pay', 'new rotate-greenhouse-certificates'],
  );
  assert.equal(coveredByGlobal[0].name, 'slides');
});
