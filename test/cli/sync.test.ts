import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, skill } from '../support/workspace';

const SKILL = 'src/skills/pay/SKILL.md';
const RULE = 'src/rules/money.md';
const COPY = '.cursor/rules/money.mdc';
const SOURCE = {
  [SKILL]: skill({
    fields: 'disable-model-invocation: true\nmodel: opus',
    body: 'See [rates](rates.md) and [the guide](../../../docs/guide.md).',
  }),
  'src/skills/pay/rates.md': 'Ten.\n',
  [RULE]: '---\npaths: ["app/**/*.{ts,tsx}"]\n---\n\n# Money\n\nStore cents.\n',
  'src/agents/clerk.md': '---\nname: clerk\ndescription: Checks sums.\ntools: Read\n---\n\nCheck.\n',
  'docs/guide.md': '',
  'app/a.ts': '',
  'AGENTS.md': '# Ours\r\n',
};
const ALL = 'claude-code,codex,cursor,copilot,windsurf,cline,gemini,opencode';

function synced(context, to = 'cursor,codex') {
  const project = projectOnDisk(context, SOURCE);
  const { stderr } = project.cli(['sync', '--from', 'src', '--to', to]);
  const off = () =>
    Object.fromEntries(
      project
        .json(['status'])
        .files.filter(({ status }) => status !== 'synced')
        .map(({ path, status }) => [path, status]),
    );
  return {
    project,
    stderr,
    off,
    change: (path, old, text) => project.write(path, project.read(path).replace(old, text)),
  };
}

test('each host gets its own form, losses are reported, and a second run writes nothing', (context) => {
  const { project, stderr, off } = synced(context, ALL);
  assert.match(project.read(COPY), /^globs: app\/\*\*\/\*\.ts,app\/\*\*\/\*\.tsx$/m);
  assert.match(project.read('.github/instructions/money.instructions.md'), /^applyTo: "app/m);
  assert.match(project.read('.windsurf/rules/money.md'), /^trigger: glob$/m);
  assert.match(project.read('.agents/skills/pay/agents/openai.yaml'), /allow_implicit_invocation: false/);
  assert.match(project.read('AGENTS.md'), /^# Ours\r\n[^]*Only for files that match[^]*Store cents\.\r\n/);
  assert.match(stderr, /Cursor has no "model": pay[^]*Gemini CLI has no manual-only skills/);
  assert.deepEqual([project.json(['sync']).files, off(), project.json(['check']).findings], [[], {}, []]);
  // Without the state the copies are checked like any other file.
  rmSync(project.at('.skillwright'), { recursive: true });
  assert.deepEqual(
    project.json(['check']).findings.filter(({ severity }) => severity !== 'info'),
    [],
  );
});

test('line ends are no drift, and a fault is reported once, at the source', (context) => {
  const { project, off, change } = synced(context);
  change(COPY, /\n/g, '\r\n');
  assert.deepEqual(off(), {});
  change(RULE, 'cents.', 'cents, as [here](gone.md).');
  assert.deepEqual(off(), { [COPY]: 'stale', 'AGENTS.md': 'stale' });
  project.cli(['sync']);
  assert.deepEqual(
    project.json(['check']).findings.map(({ code, path }) => [code, path]),
    [['reference/dead-path', RULE]],
  );
});

test('a hand edit is never overwritten, and can be kept or dropped', (context) => {
  const { project, off, change } = synced(context);
  change(COPY, 'cents', 'pence');
  assert.deepEqual([project.cli(['sync']).status, off()], [1, { [COPY]: 'drifted' }]);
  assert.match(project.cli(['status', '--diff']).stdout, /-Store pence/);
  project.cli(['sync', 'keep', COPY]);
  assert.deepEqual(off(), {});
  change(RULE, '# Money', '# Cash');
  project.cli(['sync']);
  assert.match(project.read(COPY), /pence/);
  project.cli(['sync', 'take-source', COPY]);
  assert.deepEqual(off(), {});
  project.cli(['undo']);
  assert.match(project.read(COPY), /pence/);
});

for (const [copy, old, source] of [
  [COPY, 'cents', RULE],
  [COPY, 'tsx', RULE],
  ['AGENTS.md', 'cents', RULE],
  ['.agents/skills/pay/SKILL.md', 'monthly', SKILL],
  ['.cursor/skills/pay/rates.md', 'Ten', 'src/skills/pay/rates.md'],
]) {
  test(`an edit of "${old}" in ${copy} is carried back`, (context) => {
    const { project, off, change } = synced(context);
    change(copy, old, 'mine');
    project.cli(['sync', 'carry-back', copy]);
    assert.deepEqual(off(), {});
    for (const path of [source, copy]) assert.match(project.read(path), /mine/);
  });
}

test('only untouched outputs are removed, by sync and by clean', (context) => {
  const { project, change } = synced(context);
  change('.cursor/skills/pay/SKILL.md', 'See', 'Read');
  rmSync(project.at('src/skills'), { recursive: true });
  project.cli(['sync']);
  assert.deepEqual(
    ['.agents', '.cursor/skills/pay/SKILL.md'].map((path) => existsSync(project.at(path))),
    [false, true],
  );
  project.cli(['sync', 'clean']);
  assert.deepEqual([existsSync(project.at(COPY)), project.read('AGENTS.md')], [false, '# Ours\r\n']);
  assert.match(project.read('.cursor/skills/pay/SKILL.md'), /Read/);
});

test('set-up imports every text, and leaves a differing namesake alone', (context) => {
  const other = '.cursor/skills/pay/SKILL.md';
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    [other]: skill({ body: 'Mine.' }),
    [COPY]: '---\nglobs: **/*.ts\nalwaysApply: false\n---\nStore cents.\n',
  });
  project.cli(['sync', 'setup']);
  assert.equal(project.read('agent-source/skills/pay/SKILL.md'), skill());
  assert.match(project.read('.claude/rules/money.md'), /- "\*\*\/\*\.ts"[^]*Store cents/);
  assert.deepEqual(project.json(['sync']).drifted, [other]);
});

test('in a Codi project, its state is read and nothing is generated', (context) => {
  const path = '.claude/rules/money.md';
  const text = '# (codi-rule) money\n\nStore cents.\n\n<!-- Generated by Codi | Do not edit -->\n';
  const source = (body) => `---\nname: money\ndescription: Money\n---\n${body}\n`;
  const state = {
    agents: { 'claude-code': [{ path, generatedHash: createHash('sha256').update(text).digest('hex') }] },
  };
  const project = projectOnDisk(context, {
    '.codi/codi.yaml': 'name: shop\nversion: "1"\n',
    '.codi/state.json': JSON.stringify(state),
    '.codi/rules/money.md': source('Store cents.'),
    [path]: text,
  });
  const status = () => project.json(['status']).files[0].status;
  assert.equal(status(), 'synced');
  project.write('.codi/rules/money.md', source('Store pence.'));
  assert.equal(status(), 'stale');
  project.write(path, `${text}Mine.`);
  assert.equal(status(), 'drifted');
  assert.match(project.cli(['sync', '--from', '.codi', '--to', 'cursor']).stderr, /Codi generates/);
});

test('copies outlive a source that is broken for the moment', (context) => {
  const { project, change } = synced(context);
  change(SKILL, 'description:', 'descriptio:');
  project.cli(['sync']);
  assert.equal(project.read('.cursor/skills/pay/rates.md'), 'Ten.\n');
});
