import { testCheck } from '../support/test-check';
import { CLAUDE, CONFIG, skill } from '../support/workspace';

const bundled = (name) => `.claude/skills/pay/${name}`;

const wrongCase = testCheck('reference/wrong-case');
wrongCase(
  'a link',
  { [CLAUDE]: skill({ body: '[a]([|./Refs/A.md|]#x)' }), [bundled('refs/a.md')]: '' },
  { safety: 'safe', fixed: '(./refs/a.md#x)' },
);
wrongCase('prose', { [CLAUDE]: skill({ body: 'Read [|FORMS.md|].' }), [bundled('forms.md')]: '' });
wrongCase('an import', { 'CLAUDE.md': '@[|docs/Setup.md|]\n', 'docs/setup.md': '' });
wrongCase("the project's own files", {
  [CLAUDE]: skill({ body: 'Read AGENTS.md. Write `DESIGN.md`.' }),
  [bundled('agents.md')]: '',
  [bundled('design.md')]: '',
});

const anchor = testCheck('reference/dead-anchor');
anchor(
  'in another file',
  { [CLAUDE]: skill({ body: '[a](a.md#[|tax-bnads|])' }), [bundled('a.md')]: '# Tax bands\n' },
  { fixed: '#tax-bands' },
);
anchor('as renderers spell them', {
  [CLAUDE]: skill({ body: '[a](#q-a) [b](#q--a-1) [c](#x) [d](#top)\n## Q & A\n## Q & A\n<a id="x"></a>' }),
});

const imports = testCheck('reference/dead-import');
imports(
  'from the importing file',
  { '.claude/CLAUDE.md': '@[|docs/a.md|]\n', 'docs/a.md': '' },
  { fixed: '@../docs/a.md' },
);
imports('a cycle', { 'CLAUDE.md': '@a.md\n', 'a.md': '@[|CLAUDE.md|]\n' }, { message: /leads back/ });
imports('a fifth hop', {
  'CLAUDE.md': '@1.md',
  '1.md': '@2.md',
  '2.md': '@3.md',
  '3.md': '@4.md',
  '4.md': '@[|5.md|]',
  '5.md': '',
});
imports('a full stop', { 'CLAUDE.md': 'See @a.md.\n', 'GEMINI.md': 'See @[|a.md|].\n', 'a.md': '' });
imports(
  'a word that Gemini drops',
  { 'GEMINI.md': 'Add @[|param|] and `@returns`.\n' },
  { fixed: '`@param`' },
);
imports('packages, handles, code and the home folder', {
  'CLAUDE.md': '@types/node @ann a@b.md `@c.md` @~/d.md\n```\n@e.md\n```\n',
});

const glob = testCheck('reference/unmatched-glob');
const rule = (paths) => `---\npaths: "${paths}"\n---\n`;
glob(
  'one of two',
  { '.claude/rules/a.md': rule('src/**, [|lib/*.ts|]'), 'src/a.ts': '' },
  { severity: 'warning' },
);
glob('a kind of file that may come', {
  '.claude/rules/a.md': rule('**/*.{ts,js}, **/*.tsx'),
  'src/a.ts': '',
});
glob('a folder that git ignores', { '.claude/rules/a.md': rule('gen/**'), '.gitignore': 'gen/\n' });
glob(
  'a stock of rules',
  Object.fromEntries(['go', 'rs', 'py'].map((one) => [`.claude/rules/${one}.md`, rule(`[|**/*.${one}|]`)])),
  { severity: 'info' },
);

const name = testCheck('reference/unknown-name');
name('in a field', {
  [CLAUDE]: skill(),
  '.claude/agents/a.md': skill({ name: 'a', fields: 'skills: [pay, [|wages|]]' }),
});
name(
  'a slip',
  {
    [CLAUDE]: skill({ body: 'Use the `[|tax-retrun|]` skill.' }),
    '.claude/skills/tax-return/SKILL.md': skill({ name: 'tax-return' }),
  },
  { fixed: '`tax-return`' },
);
name('built in, from a plugin, or optional', {
  [CLAUDE]: skill({
    fields: 'agent: Explore',
    body: 'Use the `kit:lint` skill.\nIf installed, use the `fmt-all` skill.',
  }),
});

const command = testCheck('reference/dead-command');
command('make', {
  'AGENTS.md': '```sh\nmake build\nmake [|deploy|]\n```\n',
  Makefile: 'build test:\n\techo\n',
});
command('another package, prose, or an open makefile', {
  'AGENTS.md': '`npm run dev`, `make x1`, and make sure.\n',
  'package.json': '{}',
  'web/package.json': '{"scripts":{"dev":""}}',
  Makefile: 'include a.mk\nb:\n',
});

const budget = testCheck('size/listing-budget');
const many = Object.fromEntries(
  [...'abcdefghi'].map((one) => [
    `.claude/skills/${one}/SKILL.md`,
    skill({ name: one, description: 'w'.repeat(900) }),
  ]),
);
budget(
  'names the largest',
  { ...many, [CLAUDE]: skill({ description: `[|${'w'.repeat(1000)}|]` }) },
  { message: /"pay" \(1,008\)/ },
);

const section = `## Bands\n\nSee [it](a.md).\n${'- row\n'.repeat(4)}[|- cut|]\n- row\n\n## End\n\nDone.`;
testCheck('size/long-skill')(
  'moves a section out',
  {
    [CONFIG]: '{"limits":{"skillLines":12}}',
    [CLAUDE]: skill({ body: section.replace('\n\n## End\n\nDone.', '') }),
  },
  { fixed: '## Bands\n\nRead [references/bands.md](references/bands.md).\n' },
);
