import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { Workspace } from '../../server/src/workspace/workspace';
import { projectOnDisk } from '../support/disk';
import { testCheck } from '../support/test-check';
import {
  agent,
  CODEX_MANIFEST,
  MANIFEST,
  manifest,
  marketplace,
  MARKETPLACE,
  PLUGIN,
  running,
  server,
  SETTINGS,
} from '../support/wiring';
import { CLAUDE, findingsOf, LOOSE, skill, workspaceOf } from '../support/workspace';

const DEEP = 'skills/money/pay/SKILL.md';
const MARKED = skill().replace('---', '[|---|]');
const CODEX_MARKETPLACE = '.agents/plugins/marketplace.json';

const listed = testCheck('config/invalid-manifest');
listed('a sound one', {
  [MANIFEST]: manifest(
    '"author": "A", "skills": [".", "./skills"], "commands": { "a": { "content": "b" } }, "mcpServers": "https://a.example/b.mcpb"',
  ),
  [LOOSE]: skill(),
});
listed('a space in the name', { [MANIFEST]: '{ "name": [|"My Books"|] }' }, { fixed: '"my-books"' });
listed('no name', { [MANIFEST]: '[|{|]}' });
listed(
  'no ./',
  { [MANIFEST]: manifest('"skills": [|"skills/"|]'), [LOOSE]: skill() },
  { severity: 'error', safety: 'safe', fixed: '"./skills/"' },
);
listed(
  'no ./ on Codex',
  { [CODEX_MANIFEST]: manifest('"skills": [|"skills/"|]'), [LOOSE]: skill() },
  { severity: 'warning' },
);
listed(
  'a file for a skill',
  { [MANIFEST]: manifest(`"skills": [[|"./${LOOSE}"|]]`), [LOOSE]: skill() },
  { fixed: '["./skills/pay"]' },
);
listed(
  'a folder of sub-agents',
  { [MANIFEST]: manifest('"agents": [|"./team"|]'), 'team/a.md': agent(), 'team/b.md': agent() },
  { fixed: '["./team/a.md", "./team/b.md"]' },
);
listed('missing, outside and no path', {
  [MANIFEST]: manifest('"commands": [[|"./gone"|], [|"./../a"|], "./made"], "hooks": [|3|]'),
  '.gitignore': 'made/\n',
});
listed(
  'the wrong letter case',
  { [MANIFEST]: manifest('"skills": [|"./Skills"|]'), [LOOSE]: skill() },
  { severity: 'warning', message: /Linux/ },
);
listed(
  'a Codex plugin that has no skills',
  { [CODEX_MANIFEST]: manifest('"skills": [|"./skills/"|]') },
  { severity: 'info' },
);

const market = testCheck('config/invalid-marketplace');
const BOOKS = { [`books/${MANIFEST}`]: '{ "name": "books" }', [`books/${LOOSE}`]: skill() };
market('sound sources', {
  ...BOOKS,
  [MARKETPLACE]: marketplace(
    '"name": "a", "source": "./books", "strict": false',
    '"name": "b", "source": { "source": "github", "repo": "a/b" }, "skills": ["./far"]',
  ),
});
market('a bare source under a plugin root', {
  ...BOOKS,
  [MARKETPLACE]: marketplace('"name": "a", "source": "books"').replace(
    '{',
    '{ "metadata": { "pluginRoot": "./" },',
  ),
});
market(
  'no owner',
  { [MARKETPLACE]: '[|{|] "name": "a", "plugins": [] }' },
  { message: /"owner" is missing/ },
);
market('faulty sources', {
  ...BOOKS,
  [MARKETPLACE]: marketplace(
    ...[
      '[|"books"|]',
      '[|"./gone"|]',
      '[|"https://a.example/b.git"|]',
      '{ "source": [|"git"|] }',
      '[|"./.."|]',
    ].map((source) => `"name": "a", "source": ${source}`),
    '"name": "b", [|"source"|]: { "source": "npm" }',
  ),
});
market("an entry's dead path", {
  ...BOOKS,
  [MARKETPLACE]: marketplace('"name": "a", "source": "./books", "skills": [[|"./skills/gone"|]]'),
});
market(
  'two manifests',
  {
    ...BOOKS,
    [MARKETPLACE]: marketplace('"name": "a", "source": "./books", "strict": [|false|], "skills": "./skills"'),
  },
  { severity: 'error' },
);
market(
  'another name on Codex',
  {
    ...BOOKS,
    [CODEX_MARKETPLACE]: marketplace(
      '"name": [|"ledger"|], "source": { "source": "local", "path": "./books" }',
    ),
  },
  { fixed: '"books"' },
);

const unloaded = testCheck('config/unloaded-file');
unloaded(
  'beside the manifest',
  {
    ...PLUGIN,
    [`.claude-plugin/${LOOSE}`]: MARKED,
    '.claude-plugin/skills/pay/a.md': '',
    '.claude-plugin/skills/tax/SKILL.md': skill(),
  },
  { message: /pay" or ".claude-plugin\/skills\/tax"/ },
);
unloaded(
  'two levels down',
  { ...PLUGIN, [DEEP]: MARKED, 'skills/money/tax/SKILL.md': skill() },
  { fixed: '"./skills/money/tax"' },
);
unloaded('listed by its group', {
  [MANIFEST]: manifest('"skills": "./skills/money"'),
  [DEEP]: skill(),
  [LOOSE]: skill(),
});
unloaded('a slip in the list is not a second finding', {
  [MANIFEST]: manifest(`"skills": "${DEEP}"`),
  [DEEP]: skill(),
});
unloaded('inside a skill, in a nested plugin or on Codex', {
  ...PLUGIN,
  [LOOSE]: skill(),
  'skills/pay/more/SKILL.md': skill(),
  [`skills/inner/${MANIFEST}`]: '{}',
  [`skills/inner/${LOOSE}`]: skill(),
  [`b/${CODEX_MANIFEST}`]: '{}',
  [`b/${DEEP}`]: skill(),
});
unloaded('beside skills/SKILL.md', { ...PLUGIN, 'skills/SKILL.md': MARKED, [LOOSE]: skill() });
unloaded(
  'a replaced folder',
  {
    [MANIFEST]: manifest('[|"agents"|]: ["./team/a.md"]'),
    'team/a.md': agent(),
    'agents/b.md': agent(),
    'agents/README.md': '',
  },
  { fixed: '["./team/a.md", "./agents/b.md"]' },
);
unloaded(
  'replaced by an entry at the root',
  {
    [MARKETPLACE]: marketplace(
      '"name": "a", "source": "./", [|"skills"|]: ["./skills/a"]',
      '"name": "b", "source": "./", "skills": ["./skills/b"]',
    ),
    'skills/a/SKILL.md': skill(),
    'skills/b/SKILL.md': skill(),
    [LOOSE]: skill(),
  },
  { message: /does not load "skills\/pay"\./ },
);
unloaded("an entry's sub-agents add", {
  [MARKETPLACE]: marketplace('"name": "a", "source": "./", "agents": ["./a.md"]'),
  'a.md': agent(),
  'agents/b.md': agent(),
});
const FOR_CODEX = {
  [CODEX_MANIFEST]: manifest('"skills": "./codex"'),
  'codex/pay/SKILL.md': skill(),
  [LOOSE]: skill(),
};
unloaded('replaced on Codex', { ...FOR_CODEX, [CODEX_MANIFEST]: manifest('[|"skills"|]: "./codex"') });
unloaded('a folder for each host', { ...FOR_CODEX, ...PLUGIN });

const readersOf = (files) =>
  Object.fromEntries(
    workspaceOf(files).inventory.artifacts.map(({ path, kind, targets }) => [
      path,
      `${kind} ${targets.map(({ host }) => host.id)}`,
    ]),
  );

test('listed files belong to the hosts whose manifests list them', () => {
  const files = {
    ...FOR_CODEX,
    [MANIFEST]: manifest(
      '"skills": ["./codex/deep/tax", "./.agents/skills"], "commands": "./do", "agents": "./team/a.md"',
    ),
    'codex/deep/tax/SKILL.md': skill(),
    '.agents/skills/b/SKILL.md': skill(),
    'do/it.md': 'Go.',
    'team/a.md': agent(),
    'team/notes.md': '',
  };
  assert.deepEqual(readersOf(files), {
    [LOOSE]: 'skill claude-code',
    'codex/pay/SKILL.md': 'skill codex',
    'codex/deep/tax/SKILL.md': 'skill claude-code,codex',
    '.agents/skills/b/SKILL.md': 'skill codex,claude-code',
    'do/it.md': 'command claude-code',
    'team/a.md': 'agent claude-code',
  });
});

const outside = testCheck('reference/outside-plugin');
const linking = (body) => ({
  ...BOOKS,
  [`books/${LOOSE}`]: skill({ body }),
  'common/a.md': '',
  'books/b.md': '',
});
outside(
  'links, once a page',
  linking('Read [a]([|../../../common/a.md|]) and ${CLAUDE_PLUGIN_ROOT}/../common/a.md.'),
  { message: /and 1 more/ },
);
outside(
  'within the plugin, dead, or in the project',
  linking('Read [b](../../b.md), [c](../../../gone.md) and `common/a.md`.'),
);
outside('a hook', {
  ...BOOKS,
  'books/hooks/hooks.json': running('sh ${CLAUDE_PLUGIN_ROOT}/[|../a.sh|]'),
  'a.sh': '',
});

const orphan = testCheck('reference/orphan');
orphan('what a hook runs, and what that imports', {
  [SETTINGS]: running('python3 "$CLAUDE_PROJECT_DIR"/.claude/skills/pay/scripts/guard.py'),
  [CLAUDE]: skill(),
  '.claude/skills/pay/scripts/guard.py': 'import limits',
  '.claude/skills/pay/scripts/limits.py': '',
});
orphan('what an inline server runs', {
  [MANIFEST]: server('"command": "node", "args": ["${CLAUDE_PLUGIN_ROOT}/skills/pay/serve.js"]'),
  [LOOSE]: skill(),
  'skills/pay/serve.js': '',
});

test('a permission is no use of a script', () => {
  const files = {
    [SETTINGS]: '{ "permissions": { "allow": ["Bash(sh .claude/skills/pay/a.sh *)"] } }',
    [CLAUDE]: skill(),
    '.claude/skills/pay/a.sh': '',
  };
  assert.equal(findingsOf(workspaceOf(files), 'reference/orphan').length, 1);
});

listed('what only skills may list, and a sub-agent that is no Markdown', {
  [MANIFEST]: manifest('"commands": [|"."|], "agents": [|"./a.txt"|], "skills": [|null|]'),
  'a.txt': '',
});

test('a symbolic link may lead anywhere in the marketplace, but not beyond', (context) => {
  const project = projectOnDisk(context, {
    [`shop/${MARKETPLACE}`]: marketplace('"name": "books", "source": "./books"'),
    [`shop/books/${LOOSE}`]: skill(),
    'shop/near.md': '',
    'far.md': '',
  });
  symlinkSync('../../../near.md', project.at('shop/books/skills/pay/near.md'));
  symlinkSync('../../../../far.md', project.at('shop/books/skills/pay/far.md'));
  const findings = findingsOf(new Workspace(new DiskFiles(project.at(''))), 'reference/outside-plugin');
  assert.deepEqual(
    findings.map(({ path }) => path),
    ['shop/books/skills/pay/far.md'],
  );
});
