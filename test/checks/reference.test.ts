import { testCheck } from '../support/test-check';
import { CLAUDE, LOOSE, skill } from '../support/workspace';

const says = (body, files = {}) => ({
  [CLAUDE]: skill({ body }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`.claude/skills/pay/${path}`, text])),
});

const dead = testCheck('reference/dead-path');
dead('a link', says('Read [it]([|references/a.md|]#top).'), { fixed: '# A\n' });
dead('a slip', says('Read [it]([|rate.md|]).', { 'rates.md': '' }), { fixed: '(rates.md)' });
dead('a moved file', says('Read `[|references/a1.md|]`.', { 'assets/a1.md': '' }), {
  fixed: '`assets/a1.md`',
});
dead('a command in a code span', says('Run `python [|scripts/gone.py|] --all`.'));
dead('the skill folder variable', says('```sh\n${CLAUDE_SKILL_DIR}/[|tools/gone.sh|]\n```'));
dead(
  "Codi's brackets",
  says('See [[/[|references/gone.md|]]] and ${CLAUDE_SKILL_DIR}[[ /here.md ]].', { 'here.md': '' }),
);
dead('in a bundled page', says('Read [it](guide.md).', { 'guide.md': 'Then [this]([|more.md|]).' }));
dead('in a rule', { '.claude/rules/a.md': 'See [it]([|../../docs/style.md|]).' });
dead(
  'many paths into one missing folder',
  says(
    ['[|docs/a1.md|]', 'docs/b1.md', 'docs/c1.md', 'docs/d1.md', 'docs/e1.md']
      .map((path) => `[x](${path})`)
      .join('\n'),
  ),
  { message: /4 more/ },
);
dead('spaces and escapes', says('[a](tax%20bands.md) [b](<tax bands.md>)', { 'tax bands.md': '' }));
dead("the project's own script", { ...says('Run `scripts/build.sh`.'), 'scripts/build.sh': '' });
dead("another skill's file", {
  ...says("See tax's `references/bands.md`."),
  '.claude/skills/tax/SKILL.md': skill({ name: 'tax' }),
  '.claude/skills/tax/references/bands.md': '',
});
dead(
  'a script that may belong to whichever project uses the skill',
  { [LOOSE]: skill({ body: 'Run `[|scripts/build.sh|]`.' }) },
  { severity: 'info' },
);
dead('a script that is only named', { [LOOSE]: skill({ body: 'The build is in `scripts/build.sh`.' }) });
dead(
  'a script that only another skill ships',
  {
    [LOOSE]: skill({ body: '```sh\npython [|scripts/draw_bars.py|] a.csv\n```' }),
    'skills/plot/SKILL.md': skill({ name: 'plot' }),
    'skills/plot/scripts/draw_bars.py': '',
  },
  { severity: 'warning', message: /Another skill has it/ },
);
dead(
  'a heading does not excuse a path whose neighbour exists',
  says('## Output\n\n- `assets/memo.md`\n- `[|assets/slip.md|]`', { 'assets/memo.md': '' }),
  { severity: 'warning' },
);
dead('one path that is named twice', says('See [a]([|rate.md|]) and [b](rate.md).', { 'rates.md': '' }), {
  fixed: '[a](rates.md) and [b](rates.md)',
});
dead('a folder that git ignores among the skills', {
  'AGENTS.md': 'See [it](.agents/skills/built/a/SKILL.md).\n',
  '.gitignore': '.agents/skills/built/\n',
  '.agents/skills/pay/SKILL.md': skill(),
});
dead('a label that wraps', says('Read [the long\nrates]([|rates.md|]).'));
dead('the route of a copied page', says('See [a](./rates) and [b]([|../api/tasks|]).', { 'rates.md': '' }), {
  severity: 'info',
});
dead(
  'a link that climbs too far',
  { ...says('See [tax]([|../../tax/SKILL.md|]).'), '.claude/skills/tax/SKILL.md': skill({ name: 'tax' }) },
  { fixed: '(../tax/SKILL.md)' },
);
for (const sample of [
  'Save it to `assets/report.md`.',
  '- **Examples**: `references/a.md` for the first of the many kinds of thing, `references/b.md`',
  '- **Examples**: `references/a.md` for one thing,\n  `references/b.md` for another',
  'Copy the hook to `scripts/guard.sh`.\n\nThen run `scripts/guard.sh`.',
  'For example:\n\n- `references/finance.md`',
  'Write "as shown in [the table](table.md)" under it.',
  'Name it well, e.g. `references/finance.md`.',
  'Read `references/{topic}.md` and [this](path/to/file.md).',
  'If `references/local.md` exists, read it.',
  '```markdown\n[guide](docs/guide.md)\n```',
  '<!-- [old](old.md) -->',
  '[site](https://example.com/a.md), [route](/pricing) and [text](url)',
]) {
  dead(`not a reference: ${sample.slice(0, 30)}`, says(sample));
}

const orphan = testCheck('reference/orphan');
orphan('an unreached file', says('Go.', { 'references/old.md': '[|# Old|]' }), {
  fixed: '## Resources\n\n- [old.md](references/old.md)\n',
});
orphan(
  'joins the list that is there',
  says('## References\n\n* [a](a1.md)\n\n## End', { 'a1.md': '', 'b1.md': '[|# B|]' }),
  { fixed: '(a1.md)\n* [b1.md](b1.md)\n\n## End' },
);
orphan(
  'an unreached folder is one finding',
  { ...says('', { 'old/a1.md': '', 'old/deep/b1.md': '' }), [CLAUDE]: skill({ name: '[|pay|]' }) },
  { message: /2 files in "old\/"/ },
);
orphan(
  'two pages that name only each other',
  says('[x](r/x1.md)', { 'r/x1.md': '', 'r/a1.md': '[|b1.md|]', 'r/b1.md': '[|a1.md|]' }),
);
orphan(
  'through another page',
  says('See guide.md.', { 'guide.md': '[x](deep/more.md)', 'deep/more.md': '' }),
);
orphan(
  'through a folder',
  says('Pick from `assets/{style}.html`.', { 'assets/a.html': '', 'assets/b.html': '' }),
);
orphan(
  'through imports',
  says('Run `scripts/main.js`.', { 'scripts/main.js': "import './lib/round';", 'scripts/lib/round.js': '' }),
);
orphan('through a sub-agent', {
  ...says('Go.', { 'references/bands.md': '' }),
  '.claude/agents/a.md': 'Read `.claude/skills/pay/references/bands.md`.',
});
orphan(
  'files for people and tools',
  says('Go.', {
    'LICENSE.txt': '',
    'README.md': '',
    'evals/a.json': '',
    'agents/openai.yaml': '',
    '.DS_Store': '',
  }),
);
