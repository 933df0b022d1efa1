import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CLAUDE, skill } from '../support/workspace';

const TAX = '.claude/skills/tax-return/SKILL.md';

/** Opens a skill with the cursor at `‸`. */
async function at(context, marked, files = {}) {
  const text = marked.replace('‸', '');
  const project = projectOnDisk(context, {
    [CLAUDE]: text,
    [TAX]: skill({ name: 'tax-return', description: 'Files [taxes](command:evil). Use in April.' }),
    '.claude/skills/pay/references/rates.md': '# Rates\n\n## Low band\n',
    ...files,
  });
  const server = await startServer(context, project);
  await server.open(CLAUDE);
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const ask = (method, more = {}) =>
    server.ask(`textDocument/${method}`, {
      textDocument: { uri: server.uri(CLAUDE) },
      position,
      range: { start: position, end: position },
      context: {},
      ...more,
    });
  return { project, server, ask };
}

for (const [what, text, label] of [
  ['keys', skill({ fields: 'dis‸' }), 'disable-model-invocation'],
  ['values', skill({ fields: 'effort: ‸' }), 'xhigh'],
  ['tools', skill({ fields: 'allowed-tools:\n  - Re‸' }), 'Read'],
  ['paths', skill({ body: '[a](references/‸' }), 'rates.md'],
  ['skill names', skill({ body: 'Then run /‸' }), 'tax-return'],
]) {
  test(`completes ${what}`, async (context) => {
    const { ask } = await at(context, text);
    assert.ok((await ask('completion')).some((item) => item.label === label));
  });
}

test('a name leads to its skill, whose description stays text', async (context) => {
  const { ask, server } = await at(context, skill({ body: 'Then run /tax-re‸turn, not /tax-return/x.' }));
  assert.match((await ask('hover')).contents.value, /Files \\\[taxes\\\]\\\(command[^]*Estimated cost/);
  assert.equal((await ask('definition')).uri, server.uri(TAX));
  assert.deepEqual(
    (await ask('references')).map(({ range }) => range.start.character),
    [10],
  );
  assert.deepEqual(
    (await server.ask('workspace/symbol', { query: 'txr' })).map(({ name }) => name),
    ['tax-return'],
  );
});

test('an anchor leads to its heading, and a path in code is a link', async (context) => {
  const { ask } = await at(
    context,
    skill({ body: '[a](references/ra‸tes.md#low-band) `references/rates.md`' }),
  );
  assert.equal((await ask('definition')).range.start.line, 2);
  assert.equal((await ask('documentLink')).length, 1);
});

test('fix-all takes the safe fixes only', async (context) => {
  const { ask } = await at(
    context,
    skill({ description: 'Pays. Use when: due', fields: 'effort: hihg', body: '‸Costs $0.50.' }),
  );
  const [{ edit }, ...others] = await ask('codeAction', { context: { only: ['source.fixAll'] } });
  assert.deepEqual(
    [edit.documentChanges[0].edits.map(({ newText }) => newText), others],
    [['"Pays. Use when: due"'], []],
  );
});

test('a fix saves the file without its byte-order mark', async (context) => {
  const path = '.agents/skills/pay/SKILL.md';
  const { ask, server, project } = await at(context, `‸${skill()}`, { [path]: `\ufeff${skill()}` });
  const [{ command }] = await ask('codeAction', { textDocument: { uri: server.uri(path) } });
  await server.ask('workspace/executeCommand', command);
  assert.equal(project.read(path), skill());
});

test("the user's own skills count as context, and towards what is always loaded", async (context) => {
  const { server } = await at(context, skill({ body: '‸A' }), {
    [`~/${CLAUDE}`]: skill(),
    'CLAUDE.md': '@a.md\n',
    'a.md': 'word '.repeat(80),
  });
  assert.ok((await server.codes(CLAUDE)).includes('discovery/name-clash'));
  const [
    {
      alwaysLoaded: [{ host, parts }],
    },
  ] = await server.ask('skillwright/overview');
  assert.deepEqual([host, parts[0].label, parts[0].tokens], ['Claude Code', 'a.md', 100]);
});
