import { testCheck } from '../support/test-check';
import { CLAUDE, CODEX, CONFIG, LOOSE, skill } from '../support/workspace';

const marked = (text) => text.replace(/^.*/, '[|$&|]');

const cut = testCheck('frontmatter/cut-value');
cut(
  'a channel name',
  { [CLAUDE]: skill({ description: 'Posts to [|#pay daily|]' }) },
  { safety: 'safe', fixed: '"Posts to #pay daily"' },
);
cut('a real comment, and C#', { [CLAUDE]: skill({ description: 'Formats C# code. # Ours.' }) });

const dashes = testCheck('frontmatter/dashes-in-value');
dashes('for the spec', { [LOOSE]: skill({ description: 'Pay [|---|] monthly' }) }, { severity: 'error' });
dashes('Codex copes', { [CODEX]: skill({ description: 'Pay --- monthly' }) });

const globs = testCheck('frontmatter/quoted-globs');
globs(
  'quotes',
  { '.cursor/rules/a.mdc': '---\nglobs: [|"*.{ts,js}, b/*"|]\n---\n' },
  { fixed: 'globs: *.{ts,js},b/*\n' },
);
globs(
  'a block list',
  { '.cursor/rules/a.mdc': '---\nglobs:\n  [|- a/*\n  - b/*|]\n---\n' },
  { fixed: 'globs: a/*,b/*\n' },
);
globs('bare', { '.cursor/rules/a.mdc': '---\nglobs: **/*.ts\n---\n' });

const conflict = testCheck('frontmatter/conflicting-fields');
conflict(
  'an agent without a fork',
  { [CLAUDE]: skill({ fields: '[|agent|]: Explore' }) },
  { fixed: 'context: fork' },
);
conflict(
  'manual-only for Codex',
  { [CODEX]: skill({ fields: '[|disable-model-invocation|]: true' }) },
  { fixed: 'allow_implicit_invocation: false' },
);
conflict('hooks in a plugin', {
  '.claude-plugin/plugin.json': '{}',
  'agents/a.md': skill({ fields: '[|permissionMode|]: plan' }),
});
conflict('a Windsurf trigger without globs', { '.windsurf/rules/a.md': '---\ntrigger: [|glob|]\n---\n' });

const upload = { [CONFIG]: '{"targets":["claude-upload"]}' };
const brackets = testCheck('frontmatter/angle-brackets');
brackets('an upload', { ...upload, [LOOSE]: skill({ description: 'Pay [|>|] 5' }) }, { severity: 'error' });
brackets('a folded value', { ...upload, [LOOSE]: skill({ description: '>\n  Pay.' }) });
brackets('Claude Code escapes them', { [CLAUDE]: skill({ description: 'Pay <month>' }) });

testCheck('frontmatter/invalid-yaml')(
  'TOML',
  { '.gemini/commands/a.toml': 'description = "a"\n[|prompt = b c|]\n' },
  { message: /not valid TOML/ },
);
testCheck('frontmatter/missing-field')(
  'a Gemini command',
  { '.gemini/commands/a.toml': '[||]description = "a"\n' },
  { message: /"prompt"/ },
);

const misnamed = testCheck('discovery/misnamed-file');
for (const path of [
  '.claude/skills/pay.md',
  '.claude/skills/pay/Skill.md',
  '.claude/skill/pay/SKILL.md',
  '.claude/command/pay.md',
  '.github/instructions/pay.md',
  '.claude/rules/pay.mdc',
  'claude.md',
  'AGENT.md',
])
  misnamed(path, { [path]: marked(skill()) });
misnamed('documents for people, and pages read on demand', {
  '.claude/skills/README.md': skill(),
  '.cursor/rules/README.md': '# Rules\n',
  '.cursor/rules/a.mdc': 'See @notes.md\n',
  '.cursor/rules/notes.md': '# Notes\n',
  'docs/agents.md': '# Agents\n',
});

const depth = testCheck('discovery/wrong-depth');
depth('too deep', {
  '.claude/skills/money/pay/SKILL.md': marked(skill()),
  '.claude/skills/money/pay/a.md': '',
});
depth('too shallow', { '.claude/skills/SKILL.md': marked(skill()) });
depth('Codex searches folders, and a skill may lead to another that it holds', {
  '.agents/skills/money/pay/SKILL.md': skill(),
  [CLAUDE]: skill({ body: 'Read tax/SKILL.md.' }),
  '.claude/skills/pay/tax/SKILL.md': skill(),
});

const clash = testCheck('discovery/name-clash');
clash(
  'the home folder wins',
  { [CLAUDE]: skill({ name: '[|pay|]' }), [`~/${CLAUDE}`]: skill({ body: 'Mine.' }) },
  { message: /never this one/, options: { user: true } },
);
clash('copies for two hosts, and nested packages', {
  [CLAUDE]: skill(),
  [CODEX]: skill({ body: 'B' }),
  [`web/${CLAUDE}`]: skill({ body: 'C' }),
});

const hidden = testCheck('discovery/hidden-file');
hidden(
  'beside CLAUDE.md',
  { 'AGENTS.md': '[|Use cents.|]\n', 'CLAUDE.md': 'Use pnpm.\n' },
  { fixed: 'pnpm.\n\n@AGENTS.md\n' },
);
hidden('imported', { 'AGENTS.md': 'Use cents.\n', 'CLAUDE.md': '@AGENTS.md\n' });
hidden(
  'an empty override',
  { 'AGENTS.md': '[|Use cents.|]\n', 'AGENTS.override.md': '' },
  { severity: 'warning' },
);
