import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkWorkspace } from '../../server/src/checks/run';
import { parseSimpleYaml } from '../../server/src/documents/simple-yaml';
import { parseAnyYaml } from '../../server/src/documents/yaml';
import { markersIn } from '../../server/src/feedback/capture/markers';
import { parseRetroProposals } from '../../server/src/feedback/sources/retro-proposals';
import { startOfWindow } from '../../server/src/support/duration';
import { UserError } from '../../server/src/support/errors';
import { merge } from '../../server/src/support/merge';
import { CLAUDE, findingsOf, skill, workspaceOf } from '../support/workspace';

const soup = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''));
const holds = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 8, numRuns });
const MARKDOWN = soup(
  '---\n',
  'name: ',
  'description: ',
  '\n',
  '\r\n',
  ' ',
  '[a](',
  ')',
  '`',
  '```\n',
  '<!--',
  '-->',
  '@',
  '../',
  'r.md',
  '#',
  '"',
  '$1',
  '字',
  '\ud83d',
  '- ',
  '{',
  '*',
);

test('what the simple YAML reader reads, the full parser reads the same', () => {
  const value = fc.constantFrom(
    '',
    ' a b',
    ' a: b',
    ' a #b',
    ' "a\\"b"',
    " 'a'",
    ' true',
    ' True',
    ' 1.2',
    ' 1.2.3',
    ' null',
    ' >',
    ' |-',
    ' >-',
    ' é, [x] ',
    ' /a',
    ' a:',
  );
  const line = fc.tuple(
    fc.constantFrom('', '', '', '  ', '  ', '    '),
    fc.constantFrom('a:', 'b:', 'c-d:', 'e:', '-', 'text', '# c', 'true:'),
    value,
  );
  let read = 0;
  holds(20_000, fc.array(line, { minLength: 1, maxLength: 4 }), (lines) => {
    const text = lines.map((parts) => `${parts.join('')}\n`).join('');
    const span = { start: 0, end: text.length };
    const entries = parseSimpleYaml(text, span);
    if (entries && ++read) assert.deepEqual({ entries, faults: [] }, parseAnyYaml(text, span));
  });
  assert.ok(read > 200);
});

test('no text makes a check fail', () => {
  holds(
    300,
    MARKDOWN,
    (text) =>
      void findingsOf(
        workspaceOf({ [CLAUDE]: text, 'CLAUDE.md': text, '.claude/skills/pay/r.md': text }),
        '',
      ),
  );
});

test('YAML that is nested far too deep is one finding', () => {
  for (const unit of ['[', '- ', '{a: ', '? ']) {
    assert.match(
      findingsOf(workspaceOf({ [CLAUDE]: `---\n${unit.repeat(9000)}\n---\n` }), 'frontmatter/invalid-yaml')[0]
        .message,
      /nested more than 32/,
    );
  }
});

test('after any edits, the cached findings are those of a fresh look', () => {
  const names = ['pay', 'tax', 'vat'];
  const text = fc
    .record({
      name: fc.constantFrom(...names),
      description: fc.constantFrom(
        'Use when he says "pay the crew".',
        'Audits login security. Use for a security audit.',
        'Helps.',
      ),
      body: fc.constantFrom('See r.md', 'Use the `tax` skill.', 'See `../pay/r.md`', '[x](gone.md)'),
      fields: fc.constantFrom('', 'disable-model-invocation: true'),
    })
    .map(skill);
  const pathOf = (name) => `.claude/skills/${name}/SKILL.md`;
  const shown = (workspace) => JSON.stringify(checkWorkspace(workspace));
  holds(40, fc.array(fc.tuple(fc.constantFrom(...names), text), { minLength: 6 }), (edits) => {
    const files = {
      '.claude/skills/pay/r.md': '',
      ...Object.fromEntries(names.map((name) => [pathOf(name), skill({ name })])),
    };
    const workspace = workspaceOf(files);
    for (const [name, content] of edits) {
      workspace.files.write(pathOf(name), Buffer.from((files[pathOf(name)] = content)));
      workspace.contentChanged(pathOf(name));
      assert.equal(shown(workspace), shown(workspaceOf(files)));
    }
  });
});

test('markers and proposals are whole, or absent', () => {
  holds(
    1000,
    soup(
      '[CODI-OBSERVATION:',
      '|',
      ']',
      '[',
      'a',
      '\n',
      '```',
      '## Proposal 1:',
      '**Change:**',
      '**Target:**',
      ' ',
    ),
    (text) => {
      for (const marker of markersIn(text)) assert.ok(Object.values(marker).every(Boolean));
      for (const proposal of parseRetroProposals(text)) assert.ok(proposal.text);
    },
  );
});

test('a span of time lies in the past, or is refused', () => {
  assert.equal(startOfWindow('Two  Weeks ago', 14 * 86_400_000), 0);
  holds(1000, soup('1', '.', ' ', 'week', 'd', 's', 'last ', '-', 'a'), (text) => {
    try {
      assert.ok(startOfWindow(text, 0) <= 0);
    } catch (error) {
      assert.ok(error instanceof UserError, error);
    }
  });
});

test('a merge with an unchanged side is the other side', () => {
  const text = soup('a\n', 'b\n', 'c\n', 'd');
  holds(500, text, text, (base, other) =>
    assert.deepEqual(
      [merge(base, base, other), merge(base, other, base), merge(base, other, other)],
      [other, other, other],
    ),
  );
});
