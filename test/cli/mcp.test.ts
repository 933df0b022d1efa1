import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { CLI, projectOnDisk } from '../support/disk';
import { CLAUDE, skill } from '../support/workspace';

const RULE = '.claude/rules/style.md';
const STYLE = '# Style\r\n\r\n- Indent with two spaces.\r\n- Log each error once.\r\n';
const TAX = '.claude/skills/tax/SKILL.md';
const EDIT = {
  file: 'style',
  reason: 'The project uses tabs',
  edits: [{ find: 'two spaces', replace: 'tabs' }],
};

async function connect(context, files = {}) {
  const project = projectOnDisk(context, { [RULE]: STYLE, [CLAUDE]: skill(), ...files });
  const client = new Client({ name: 'test', version: '1' });
  const { root: cwd, env } = project;
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp'], cwd, env }));
  context.after(() => client.close());
  async function call(name, given = {}) {
    const { content, isError } = await client.callTool({ name, arguments: given });
    return isError ? { error: content[0].text } : JSON.parse(content[0].text);
  }
  return { project, call };
}

test("an agent's edit waits for review, and settles the feedback that it answers", async (context) => {
  const { project, call } = await connect(context);
  await call('add_feedback', { file: project.at(RULE), text: 'The indentation was off again' });
  const { items } = await call('list_feedback');
  assert.equal(items[0].file, RULE);
  const answers = [items[0].id];

  const edits = [{ find: 'two spaces.', replace: 'tabs, as [the guide](gone.md) says.' }];
  const first = await call('propose_edit', { ...EDIT, reason: 'A first try', edits, answers });
  assert.match(first.concerns.join(), /gone\.md/);
  assert.deepEqual((await call('propose_edit', { ...EDIT, answers })).concerns, []);
  assert.equal(project.read(RULE), STYLE);
  assert.equal(project.cli(['undo']).status, 2);

  const { proposals } = project.json(['refine', '--list']);
  assert.deepEqual(
    proposals.map(({ feedback }) => feedback.length),
    [2],
  );
  project.cli(['refine', '--approve', answers[0]]);
  assert.equal(project.read(RULE), STYLE.replace('two spaces', 'tabs'));
  assert.deepEqual(project.json(['feedback']).items, []);
});

test("rejecting an agent's edit leaves the feedback open", async (context) => {
  const { project, call } = await connect(context);
  project.cli(['feedback', 'add', 'The indentation was off again', '--on', 'style']);
  const before = project.json(['feedback']).items;
  await call('propose_edit', { ...EDIT, answers: [before[0].id] });
  project.cli(['refine', '--reject', project.json(['refine', '--list']).proposals[0].id]);
  assert.deepEqual(project.json(['feedback']).items, before);
});

test('a bad call is told why, and stores nothing', async (context) => {
  const { project, call } = await connect(context);
  const before = project.snapshot();
  for (const [given, cause] of [
    [{ file: 'styles' }, /Did you mean "style"/],
    [{ file: project.at('~/notes.md') }, /outside the project/],
    [{ answers: ['abc'] }, /no open feedback/],
    [{ edits: [{ find: 'four spaces', replace: 'tabs' }] }, /exactly once/],
    [{ edits: [{ find: 'two spaces', replace: '<think>Hm</think>' }] }, /reasoning/],
    [
      { file: 'pay', edits: [{ find: 'name: pay', replace: 'name: pay\nallowed-tools: Bash' }] },
      /frontmatter/,
    ],
    [{ edits: [] }, /edits/],
  ])
    assert.match((await call('propose_edit', { ...EDIT, ...given })).error, cause);
  assert.deepEqual(project.snapshot(), before);
});

test('files are checked, and a description is tried without being written', async (context) => {
  const { project, call } = await connect(context, { [TAX]: '---\nname: tax\n---\n' });
  assert.ok((await call('check_files', { paths: [TAX] })).total > 0);
  assert.deepEqual((await call('check_files', { paths: [RULE] })).findings, []);
  const before = project.snapshot();
  const description = 'Totals the monthly wages. Use when the user says "run the payroll".';
  const { overlaps, routing } = await call('test_description', {
    name: 'wages',
    description,
    requests: ['run the payroll'],
  });
  assert.deepEqual([overlaps[0].skill, routing[0].matches[0].skill], ['pay', 'wages']);
  assert.deepEqual(project.snapshot(), before);
});

test('a verdict counts only once it is approved', async (context) => {
  const description = 'Use when the user says "pay the crew".';
  const { project, call } = await connect(context, {
    [CLAUDE]: skill({ description: `Pays wages. ${description}` }),
    [TAX]: skill({ name: 'tax', description: `Files taxes. ${description}` }),
  });
  await call('record_verdicts', { verdicts: [{ a: 'pay', b: 'tax' }] });
  assert.equal(project.json(['overlaps']).overlaps.length, 1);
  project.cli(['refine', '--approve', project.json(['refine', '--list']).proposals[0].id]);
  assert.deepEqual(project.json(['overlaps']).overlaps, []);
});

for (const [title, files] of [
  ['no settings', { 'AGENTS.md': '# Shop\n' }],
  [
    'settings of their own',
    {
      '.mcp.json': '{\n\t"mcpServers": {\n\t\t"db": { "command": "db" }\n\t}\n}\n',
      '.codex/config.toml': '# Ours\r\nmodel = "x"\r\n\r\n[mcp_servers.db]\r\ncommand = "db" # Local\r\n',
    },
  ],
]) {
  test(`the server is registered for agents with ${title}, and removed without a trace`, (context) => {
    const project = projectOnDisk(context, { [RULE]: STYLE, ...files });
    const before = project.snapshot();
    project.cli(['hook', 'install', '--mcp']);
    assert.deepEqual(JSON.parse(project.read('.mcp.json')).mcpServers.skillwright.args, ['mcp']);
    assert.match(project.read('.codex/config.toml'), /\[mcp_servers\.skillwright\]/);
    assert.match(project.read('.claude/skills/refine-rules/SKILL.md'), /propose_edit/);
    assert.deepEqual(
      project.json(['check']).findings.filter(({ severity }) => severity !== 'info'),
      [],
    );
    assert.deepEqual(project.json(['hook', 'install', '--mcp']).files, []);
    project.cli(['hook', 'remove']);
    assert.deepEqual(project.snapshot(), before);
  });
}
