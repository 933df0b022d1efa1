import assert from 'node:assert/strict';
import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, CODEX, skill } from '../support/workspace';

const TO_CODEX = ['sync', '--from', '.claude', '--to', 'codex'];
const SOURCE = 'agent-source/skills/pay/SKILL.md';

test('originals outlast later syncs, a host that is dropped, and clean', (context) => {
  const rule = '.cursor/rules/style.mdc';
  const project = projectOnDisk(context, {
    [CLAUDE]: skill(),
    [rule]: '---\nalwaysApply: true\n---\nUse tabs.\n',
  });
  project.cli(['sync', 'setup']);
  appendFileSync(project.at(SOURCE), 'More.\n');
  project.cli(['sync', '--to', 'claude-code']);
  project.cli(['sync', 'clean']);
  assert.deepEqual(
    [CLAUDE, rule, '.claude/rules/style.md', '.cursor/skills'].map((path) => existsSync(project.at(path))),
    [true, true, false, false],
  );
});

test('copies that become the source are not removed as stale', (context) => {
  const project = projectOnDisk(context, { [SOURCE]: skill() });
  project.cli(['sync', '--from', 'agent-source', '--to', 'claude-code']);
  project.cli(TO_CODEX);
  assert.deepEqual([project.read(CLAUDE), project.read(CODEX)], [skill(), skill()]);
});

test('a copy that is replaced by a link to its source is not removed through that link', (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill() });
  project.cli(TO_CODEX);
  rmSync(project.at('.agents/skills'), { recursive: true });
  project.write('.agents/skills', { link: '../.claude/skills' });
  for (const args of [['sync', 'clean'], ['sync']]) assert.equal(project.cli(args).status, 0);
  assert.equal(project.read(CLAUDE), skill());
});

test("two agents whose folders are linked share one copy, which keeps Claude Code's fields", (context) => {
  const text = skill({ fields: 'disable-model-invocation: true' });
  const project = projectOnDisk(context, { [CODEX]: text, '.claude/skills': { link: '../.agents/skills' } });
  project.cli(['sync', 'setup']);
  appendFileSync(project.at(SOURCE), 'More.\n');
  project.cli(['sync']);
  assert.equal(project.read(CLAUDE), `${text}More.\n`);
  assert.match(project.read('.agents/skills/pay/agents/openai.yaml'), /allow_implicit_invocation: false/);
});

test('set-up keeps a link in a skill a link, and paths leading where they did', (context) => {
  const project = projectOnDisk(context, {
    [CLAUDE]: skill({ body: 'Read [the terms](terms.md) and `../../../docs/café.md`.' }),
    '.claude/skills/pay/terms.md': { link: '../../../docs/café.md' },
    'docs/café.md': 'Old.\n',
  });
  project.cli(['sync', 'setup', '--from', 'team/agents', '--to', 'claude-code,codex']);
  assert.match(project.read('team/agents/skills/pay/SKILL.md'), /`(?:\.\.\/){4}docs\/café\.md`/);
  project.write('docs/café.md', 'New.\n');
  project.cli(['sync']);
  assert.deepEqual(
    [project.read('.agents/skills/pay/terms.md'), project.cli(['status']).status],
    ['New.\n', 0],
  );
  assert.match(project.read(CODEX), /`(?:\.\.\/){3}docs\/café\.md`/);
});

test('a committed state cannot make clean remove what sync would never write', (context) => {
  const project = projectOnDisk(context, {
    '.claude/rules/a.md': 'Same.\n',
    '.github/actions/x/a.md': 'Same.\n',
  });
  project.cli(['sync', '--from', '.claude', '--to', 'cline']);
  const state = '.skillwright/sync.json';
  project.write(state, project.read(state).replace('.clinerules/a.md', '.github/actions/x/a.md'));
  project.cli(['sync', 'clean']);
  assert.equal(project.read('.github/actions/x/a.md'), 'Same.\n');
});

for (const steps of [
  [['hook', 'install'], TO_CODEX],
  [TO_CODEX, ['hook', 'install'], ['sync']],
  [
    ['hook', 'install'],
    ['sync', 'setup'],
  ],
]) {
  test(`after ${steps.map((args) => args.slice(0, 2).join(' ')).join(', ')}, AGENTS.md asks for markers once`, (context) => {
    const project = projectOnDisk(context, { '.claude/rules/a.md': 'Use tabs.\n', 'AGENTS.md': '# Shop\n' });
    for (const args of steps) assert.equal(project.cli(args).status, 0);
    assert.equal(project.read('AGENTS.md').split('SKILLWRIGHT-OBSERVATION').length, 2);
  });
}

test('every choice of a glob reaches the copy, and commands are named as left out', (context) => {
  const endings = [...'abcdefghijklmnopqrst'];
  const project = projectOnDisk(context, {
    '.claude/rules/a.md': `---\npaths: ["{x,{y,z}}/*.{${endings}}"]\n---\nSmall.\n`,
    '.claude/commands/ship.md': 'Ship it.\n',
  });
  assert.match(
    project.cli(['sync', '--from', '.claude', '--to', 'cursor']).stderr,
    /leaves out \.claude\/commands\/ship\.md/,
  );
  const [, globs] = /^globs: (.*)$/m.exec(project.read('.cursor/rules/a.mdc'));
  assert.deepEqual(
    globs.split(',').sort(),
    [...'xyz'].flatMap((top) => endings.map((end) => `${top}/*.${end}`)),
  );
});

test('set-up leaves an original as it was written, until its source changes', (context) => {
  const rule = '.cursor/rules/style.mdc';
  const text = '---\n# Ours\nglobs:\nalwaysApply: true\n---\nUse tabs.\n';
  const project = projectOnDisk(context, { [rule]: text });
  for (const args of [['sync', 'setup'], ['status'], ['sync'], ['sync', 'clean']])
    assert.deepEqual([project.cli(args).status, project.read(rule)], [0, text]);
  appendFileSync(project.at('agent-source/rules/style.md'), 'More.\n');
  assert.equal(project.cli(['sync']).status, 0);
  assert.match(project.read(rule), /More/);
});
