import { testCheck } from '../support/test-check';
import { CLAUDE, CODEX, CONFIG, LOOSE, skill } from '../support/workspace';

const block = testCheck('frontmatter/malformed-block');
block(
  'unclosed',
  { [CODEX]: '[|---|]\nname: pay\ndescription: Pays.\n\n# Steps\n' },
  { severity: 'error', fixed: 'Pays.\n---\n\n# Steps' },
);
block('after a blank line', { [CODEX]: `\n${skill().replace('---', '[|---|]')}` }, { safety: 'safe' });
block(
  'after a comment',
  { [CODEX]: `<!-- Ours -->\n${skill().replace('---', '[|---|]')}` },
  { fixed: '---\n<!-- Ours -->\n' },
);
block(
  'JavaScript is text',
  { [CLAUDE]: '[|---js|]\n{ name: process.exit(1) }\n---\n' },
  { severity: 'warning' },
);
block('too large', { [CLAUDE]: `[|---|]\nname: ${'x'.repeat(70_000)}\n---\n` }, { message: /64 KB/ });
block('spaces after the hyphens', { [CODEX]: skill().replaceAll('---', '---  ') });
block('a rule across a memory file', { 'CLAUDE.md': '---\n\nText.\n' });

const yaml = testCheck('frontmatter/invalid-yaml');
yaml(
  'a colon',
  { [LOOSE]: skill({ description: '[|Pays. Use when: asked|]' }) },
  { severity: 'error', fixed: 'description: "Pays. Use when: asked"\n' },
);
yaml(
  'a colon that the host repairs',
  { [CODEX]: skill({ description: '[|Use when: asked|]' }) },
  { severity: 'info' },
);
yaml(
  'the repair works under CRLF',
  { [CLAUDE]: skill({ description: '[|Use when: asked|]' }).replaceAll('\n', '\r\n') },
  { severity: 'info' },
);
yaml(
  'two bracketed hints',
  { [LOOSE]: skill({ fields: 'argument-hint: [|[a] [b]|]' }) },
  { fixed: '"[a] [b]"' },
);
yaml(
  'a bare glob in a list',
  { '.claude/rules/a.md': '---\npaths:\n  - [|**/*.ts|]\n---\n' },
  { message: /every request/, fixed: '- "**/*.ts"' },
);
yaml('a key set twice', { [CODEX]: skill({ fields: '[|name|]: pay' }) }, { message: /twice/ });
yaml("Cursor's bare glob", { '.cursor/rules/a.mdc': '---\nglobs: **/*.ts\n---\n' });
yaml(
  'deep nesting',
  { [CLAUDE]: `---\n[|name: pay|]\nmetadata: ${'['.repeat(40)}${']'.repeat(40)}\n---\n` },
  { message: /32 deep/ },
);

const missing = testCheck('frontmatter/missing-field');
missing(
  'no description',
  { [CODEX]: '[|---|]\nname: pay\n---\n' },
  { severity: 'error', message: /Codex skips/ },
);
missing('an empty one', { [CODEX]: '---\n[|description|]: ""\n---\n' }, { message: /empty/ });
missing('a misspelt one', { [CODEX]: '---\n[|Descripton|]: Pays.\n---\n' }, { fixed: 'description: Pays.' });
missing('no frontmatter is one finding', { [LOOSE]: '[|# Pay|]\n' }, { message: /"name" and "description"/ });
missing(
  'no name',
  { [LOOSE]: '[|---|]\r\ndescription: Pays.\r\n---\r\n' },
  { fixed: '---\r\nname: pay\r\ndescription' },
);
missing('Claude Code needs no name', { [CLAUDE]: '---\ndescription: Pays.\n---\n' });
missing(
  'a configured target does',
  { [CONFIG]: '{"targets":["gemini"]}', [CLAUDE]: '[|---|]\ndescription: Pays.\n---\n' },
  { severity: 'error' },
);
missing(
  'unconfirmed is never an error',
  { '.windsurf/skills/pay/SKILL.md': '[|---|]\nname: pay\n---\n' },
  { severity: 'warning' },
);

const value = testCheck('frontmatter/invalid-value');
value(
  'a name outside the spec',
  { [LOOSE]: skill({ name: '[|Pay_Roll|]' }) },
  { severity: 'error', fixed: 'name: pay\n' },
);
value('a name in another script', { 'skills/工资/SKILL.md': skill({ name: '工资' }) });
value(
  'a misspelt choice',
  { [CLAUDE]: skill({ fields: 'effort: [|hihg|] # Slow.' }) },
  { fixed: 'effort: high # Slow.' },
);
value(
  'a quoted flag',
  { '.github/skills/pay/SKILL.md': skill({ fields: 'user-invocable: [|"false"|]' }) },
  { fixed: 'user-invocable: false' },
);
value(
  'a number keeps its digits',
  { [LOOSE]: skill({ fields: 'metadata:\n  version: [|1.10|]' }) },
  { severity: 'info', fixed: 'version: "1.10"' },
);
value(
  'semver in Codi',
  { '.codi/skills/pay/SKILL.md': skill({ fields: 'version: [|1.0.0|]' }) },
  { severity: 'error' },
);
value(
  'a nested value',
  { [CODEX]: skill(), '.agents/skills/pay/agents/openai.yaml': 'interface:\n  brand_color: [|red|]\n' },
  { message: /RRGGBB/ },
);

const mismatch = testCheck('frontmatter/name-folder-mismatch');
mismatch(
  'a different name',
  { [LOOSE]: skill({ name: '[|wages|] # Keep me.' }) },
  { severity: 'error', fixed: 'name: pay # Keep me.' },
);
mismatch('only advice in Claude Code', { [CLAUDE]: skill({ name: '[|wages|]' }) }, { severity: 'info' });
mismatch('a quoted match', { [LOOSE]: skill({ name: '"pay"' }) });
mismatch('the root of a repository', { 'SKILL.md': skill(), '.git/HEAD': '' });

const key = testCheck('frontmatter/unknown-key');
key(
  'a misspelt key',
  { [CLAUDE]: skill({ fields: '[|allowed_tools|]: Read' }) },
  { severity: 'warning', fixed: 'allowed-tools: Read' },
);
key('an invented trigger', { [CLAUDE]: skill({ fields: '[|triggers|]: [pay]' }) }, { severity: 'warning' });
key(
  "Cursor's key in a Claude rule",
  { '.claude/rules/a.md': '---\n[|globs|]: "*.ts"\n---\n' },
  { message: /every request/, fixed: 'paths:' },
);
key('labels', { [CLAUDE]: skill({ fields: 'author: A\ntags: [b]' }) });
key("any host's key on a loose skill", { [LOOSE]: skill({ fields: 'context: fork' }) });
key(
  'a target that rejects it',
  { [CONFIG]: '{"targets":["claude-upload"]}', [CLAUDE]: skill({ fields: '[|model|]: opus' }) },
  { severity: 'error' },
);
key('a key of Object', { [CLAUDE]: skill({ fields: '[|constructor|]: 1' }) }, { severity: 'info' });

const encoding = testCheck('frontmatter/encoding');
encoding(
  'a byte-order mark',
  { [CODEX]: `\ufeff${skill().replace('---', '[|---|]')}` },
  { severity: 'error', safety: 'safe' },
);
encoding('one that the host reads', { [CLAUDE]: `\ufeff${skill()}` });
