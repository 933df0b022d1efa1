import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkWorkspace } from '../../server/src/checks/run';
import { testCheck } from '../support/test-check';
import { CLAUDE, CODEX, CONFIG, findingsOf, skill, workspaceOf } from '../support/workspace';

const OPENCODE = '.opencode/skills/pay/SKILL.md';
const crlf = (text) => text.replaceAll('\n', '\r\n');

const yaml = testCheck('frontmatter/invalid-yaml');
const beta = skill({ description: '[|[Beta] Totals wages.|]' });
yaml('Claude Code repairs a leading bracket', { [CLAUDE]: beta }, { severity: 'info' });
yaml('but not with CRLF', { [CLAUDE]: crlf(beta) }, { severity: 'warning', message: /no fields at all/ });

const cut = testCheck('frontmatter/cut-value');
cut(
  'a first word that is a tag',
  { [CLAUDE]: skill({ description: '[|!Important|] Totals wages.' }) },
  { safety: 'safe' },
);
cut('which a repair keeps', { [CLAUDE]: skill({ description: '!Important Totals.', fields: 'note: a: b' }) });

cut(
  'a wrapped line that starts with a hash',
  { [CLAUDE]: skill({ description: 'Posts wages to the\n  [|#pay channel.|]' }) },
  { fixed: '"Posts wages to the #pay channel."' },
);
cut('a comment on a line of its own', { [CLAUDE]: skill({ description: 'Posts wages.\n  # Reviewed' }) });

const encoding = testCheck('frontmatter/encoding');
encoding('CRLF in a block that is not closed', { [CLAUDE]: '---\r\nname: pay\r\n----\r\n' });

const block = testCheck('frontmatter/malformed-block');
const fenced = '[|```yaml|]\n---\npaths: "src/**"\n---\n```\n';
block('frontmatter in a fence', { '.claude/rules/a.md': fenced }, { message: /on every request/ });
block('two opening lines', { [CODEX]: `---\n[|---|]${skill().slice(3)}` }, { safety: 'safe' });

const missing = testCheck('frontmatter/missing-field');
missing('a template among sub-agents', { '.claude/agents/_template.md': '# Role\n' });
missing('an index among sub-agents', { '.claude/agents/INDEX.md': '# Agents\n' });

const key = testCheck('frontmatter/unknown-key');
key(
  'a misspelt inner key',
  {
    [CODEX]: skill(),
    '.agents/skills/pay/agents/openai.yaml': 'policy:\n  [|allow-implicit-invocation|]: false\n',
  },
  { fixed: 'allow_implicit_invocation: false' },
);
key('a restriction under metadata', {
  [CLAUDE]: skill({ fields: 'metadata:\n  [|disable-model-invocation|]: true' }),
});
key('a default under metadata', { [CLAUDE]: skill({ fields: 'metadata:\n  user-invocable: true' }) });

const glob = testCheck('reference/unmatched-glob');
const rule = (paths) => `---\npaths: "${paths}"\n---\n\nBe brief.\n`;
glob('a folder in brackets', { '.claude/rules/a.md': rule('app/(shop)/**'), 'app/(shop)/page.tsx': '' });
glob(
  'a leading ./',
  { '.claude/rules/a.md': rule('[|./app/**|]'), 'app/page.tsx': '' },
  { fixed: '"app/**"' },
);
glob(
  'a route parameter',
  { '.claude/rules/a.md': rule('[|app/[id]/*.tsx|]'), 'app/[id]/page.tsx': '' },
  { fixed: '"app/*/*.tsx"' },
);

const imports = testCheck('reference/dead-import');
imports('straight after a colon', { 'CLAUDE.md': 'Style:@[|a.md|]\n', 'a.md': 'Be brief.\n' });
imports('an alias that Gemini CLI drops', { 'GEMINI.md': 'Import from @[|/components|] only.\n' });

const errorsIn = (files) =>
  checkWorkspace(workspaceOf(files))
    .filter(({ severity }) => severity === 'error')
    .map(({ code }) => code);

test('Copilot CLI skips a skill whose YAML Claude Code repairs', () => {
  const files = { [CLAUDE]: skill({ description: 'Totals wages. Use when: payroll is due.' }) };
  assert.deepEqual(errorsIn(files), []);
  assert.deepEqual(errorsIn({ ...files, [CONFIG]: '{"targets":["copilot-cli"]}' }), [
    'frontmatter/invalid-yaml',
  ]);
});

test('frontmatter in JavaScript is reported for a host with gray-matter, and never run', () => {
  const text = '---js\n{ name: (globalThis.frontmatterRan = "pay"), description: "Pays." }\n---\n';
  assert.ok(findingsOf(workspaceOf({ [OPENCODE]: text }), 'frontmatter/malformed-block').length > 0);
  assert.equal(globalThis.frontmatterRan, undefined);
});
