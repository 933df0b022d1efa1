import assert from 'node:assert/strict';
import { appendFileSync, existsSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { jsonInProcess, runInProcess } from '../support/in-process';
import { skill } from '../support/workspace';

const FIVE = 'claude-code,codex,gemini,opencode,copilot-cli';
const SKILL = { 'src/skills/pay/SKILL.md': skill() };
const RULE = { 'src/rules/money.md': 'Store cents.\n' };
const agent = (name, fields = '') =>
  `---\nname: ${name}\ndescription: Checks sums.\n${fields}---\n\nCheck.\n`;
const skillsIn = (...folders) => folders.map((folder) => `${folder}/skills/pay/SKILL.md`);

async function sync(context, files, to, from = 'src') {
  const project = projectOnDisk(context, files);
  const { stderr } = await runInProcess(project, ['sync', '--from', from, '--to', to]);
  const { files: all } = await jsonInProcess(project, ['status']);
  assert.deepEqual(
    all.filter(({ status }) => status !== 'synced'),
    [],
  );
  return { project, stderr, copies: all.map(({ path }) => path) };
}

for (const [to, folders] of [
  ['gemini', ['.gemini']],
  ['codex,gemini,opencode,copilot-cli', ['.agents']],
  ['gemini,opencode', ['.agents']],
  ['claude-code,opencode', ['.claude']],
  [FIVE, ['.agents', '.claude']],
  // No run shows what these two read.
  ['claude-code,cursor,copilot', ['.claude', '.cursor', '.github']],
])
  test(`a skill for ${to} goes to ${folders}`, async (context) => {
    assert.deepEqual((await sync(context, SKILL, to)).copies, skillsIn(...folders));
  });

test('Copilot and Copilot CLI get one copy of each kind', async (context) => {
  const files = { ...SKILL, ...RULE, 'src/agents/clerk.md': agent('clerk') };
  assert.deepEqual((await sync(context, files, 'copilot,copilot-cli')).copies, [
    '.github/agents/clerk.agent.md',
    '.github/instructions/money.instructions.md',
    ...skillsIn('.github'),
  ]);
});

test('the copies that OpenCode picks from are the same, in a form that every reader loads', async (context) => {
  const text = skill({ fields: 'argument-hint: [month]\ndisable-model-invocation: yes' });
  const { project, copies } = await sync(context, { 'src/skills/pay/SKILL.md': text }, FIVE);
  const [first, second] = skillsIn('.agents', '.claude').map(project.read);
  assert.equal(first, second);
  assert.match(first, /argument-hint: ["']\[month\]["']\ndisable-model-invocation: true/);
  assert.ok(copies.includes('.agents/skills/pay/agents/openai.yaml'));
});

test('a source is read in place, unless a target would skip it as it is written', async (context) => {
  const copiesOf = async (text) =>
    (await sync(context, { '.claude/skills/pay/SKILL.md': text }, 'opencode,copilot-cli', '.claude')).copies;
  assert.deepEqual(await copiesOf(skill()), []);
  assert.deepEqual(await copiesOf(skill({ fields: 'argument-hint: [month]' })), skillsIn('.github'));
});

test('a copy that a new target makes spare is removed, unless it has an edit', async (context) => {
  for (const isEdited of [false, true]) {
    const { project } = await sync(context, SKILL, 'gemini');
    const [own] = skillsIn('.gemini');
    if (isEdited) appendFileSync(project.at(own), 'Mine.\n');
    await runInProcess(project, ['sync', '--to', 'gemini,codex']);
    assert.equal(existsSync(project.at(own)), isEdited);
  }
});

test("OpenCode's sub-agent has a mode, no value that stops it, and never a built-in's name", async (context) => {
  const { project, stderr, copies } = await sync(
    context,
    {
      'src/agents/clerk.md': agent('clerk', 'tools: Read, Grep\ncolor: green\n'),
      'src/agents/plan.md': agent('plan'),
    },
    'opencode',
  );
  assert.deepEqual(copies.map(project.read), [agent('clerk', 'mode: subagent\n')]);
  assert.match(stderr, /OpenCode has a built-in agent of that name, so it is left out: plan/);
  assert.match(stderr, /OpenCode has other names for tools, so the sub-agent is not limited to those listed/);
});

const OWN_RULES = ['.claude/rules/money.md', 'AGENTS.md', 'GEMINI.md'];
const ADVISED = {
  '.claude/CLAUDE.md': '@../AGENTS.md\n',
  '.gemini/settings.json': '// Ours\n{ "context": { "fileName": ["GEMINI.md", "AGENTS.md"] } }',
};

test('where a rule must be repeated, sync says so, and its advice leaves one copy', async (context) => {
  const { project, stderr, copies } = await sync(context, RULE, FIVE);
  assert.deepEqual(copies, OWN_RULES);
  assert.match(stderr, /Copilot CLI reads \.claude\/rules, AGENTS\.md and GEMINI\.md, so it can get a rule/);
  assert.match(stderr, /"@\.\.\/AGENTS\.md" in \.claude\/CLAUDE\.md, and set "context\.fileName"/);
  for (const [path, text] of Object.entries(ADVISED)) project.write(path, text);
  assert.doesNotMatch((await runInProcess(project, ['sync'])).stderr, /a rule (?:from|again)|fewer copies/);
  assert.deepEqual(
    OWN_RULES.filter((path) => existsSync(project.at(path))),
    ['AGENTS.md'],
  );
});

test('an import that gives Copilot CLI the rules again is named', async (context) => {
  const files = {
    ...RULE,
    'AGENTS.md': '# Shop\n',
    'CLAUDE.md': '@AGENTS.md\n',
    'GEMINI.md': { link: 'AGENTS.md' },
  };
  const { stderr, copies } = await sync(context, files, FIVE);
  assert.deepEqual(copies, ['AGENTS.md']);
  assert.match(
    stderr,
    /Copilot CLI reads AGENTS\.md, and gets a rule again through the import in CLAUDE\.md:/,
  );
});

test('no copy is dropped for a file that a clone would lack, or that is damaged', async (context) => {
  const files = { ...RULE, ...ADVISED, '.gitignore': 'CLAUDE.md\n' };
  files['.gemini/settings.json'] += ',';
  assert.deepEqual((await sync(context, files, FIVE)).copies, OWN_RULES);
});
