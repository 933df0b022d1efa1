// SKILLWRIGHT_SEQUENCES=2000 and SKILLWRIGHT_SEED=7 make a longer run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, relative } from 'node:path/posix';
import { test } from 'node:test';
import { CHECKS } from '../../server/src/checks/index';
import { checkWorkspace } from '../../server/src/checks/run';
import { WorkspaceCache } from '../../server/src/workspace/cache/workspace-cache';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { Workspace } from '../../server/src/workspace/workspace';
import { projectOnDisk } from '../support/disk';
import { CONFIG, skill } from '../support/workspace';

const at = (name, file = 'SKILL.md') => `.claude/skills/${name}/${file}`;
const MENTIONS = [
  'Read [the rates](references/rates.md#bands).',
  'Read [the guide](../../../docs/guide.md#start) and `docs/Guide.md`.',
  'Run `scripts/total.py`, as in the tax skill.',
  'See `src/cart/prices.ts` and `build/out/report.txt`.',
  'Then use the `tax` skill, and run `npm run lint`.',
  'Read @docs/guide.md first.',
  '## Bands',
  '<!-- skillwright-ignore-file reference -->',
];
const DESCRIPTIONS = [
  'Reviews pull requests. Use when the user says "review this PR".',
  'Audits a change. Use when the user says "review this PR".',
  'Totals the monthly wages. Use for any task.',
  'Works out the wages of each month. Use when asked for the payroll.',
];
/** More than a skill has neighbours. */
const CROWD = ['Reviews', 'Writes', 'Checks'].flatMap((verb) =>
  ['wages', 'invoices', 'changes', 'taxes', 'reports'].map((thing) => {
    const name = `${verb}-${thing}`.toLowerCase();
    return [at(name), skill({ name, description: `${verb} the ${thing}. Use when asked about them.` })];
  }),
);
const START = {
  [at('pay')]: skill({ name: 'pay', body: MENTIONS.slice(0, 5).join('\n\n') }),
  [at('pay', 'references/rates.md')]: '# Rates\n\n## Bands\n',
  [at('pay', 'references/spare.md')]: '# Spare\n',
  [at('tax')]: skill({ name: 'tax', description: DESCRIPTIONS[0], body: MENTIONS[2] }),
  [at('tax', 'scripts/total.py')]: 'print(1)\n',
  [at('audit')]: skill({ name: 'audit', description: DESCRIPTIONS[1] }),
  'CLAUDE.md': `# Shop\n\n${MENTIONS.slice(3, 6).join('\n\n')}\n`,
  'docs/guide.md': '# Start\n',
  'src/cart/prices.ts': '',
  'src/cart/total.ts': '',
  'package.json': '{ "scripts": { "lint": "eslint" } }\n',
};
const SETS = [
  ...CHECKS.map(({ example }) => example).filter((files) => JSON.stringify(files).length < 5000),
  ...['src/\n', 'docs/\nbuild/\n', '*.md\n'].map((text) => ({ '.gitignore': text })),
  { [CONFIG]: '{ "limits": { "skillLines": 3 }, "targets": ["codex"] }' },
  { [CONFIG]: '{ "acceptedOverlaps": [["tax", "audit"]], "severity": { "reference": "error" } }' },
  { [CONFIG]: '{ "sync": { "from": ".claude", "to": ["codex"] } }' },
  { '.claude-plugin/plugin.json': '{ "name": "shop", "skills": "./.claude/skills" }' },
  { 'package.json': '{ "scripts": { "check": "cat .claude/skills/pay/references/spare.md" } }' },
  { '.claude/settings.json': `{ "statusLine": { "command": "cat ${at('pay', 'references/spare.md')}" } }` },
  { [at('pay', 'agents/openai.yaml')]: 'policy:\n  allow_implicit_invocation: false\n' },
];
const PLACES = [
  ...Object.keys(START),
  ...['docs/Guide.md', 'src/pricing/prices.ts', 'Docs', 'src/cart', 'build/out/report.txt', 'AGENTS.md'],
  ...['.claude/skills/wages', '.agents/skills/pay', 'skills/pay', 'test/fixtures/pay'],
  ...[at('pay', 'scripts/total.py'), at('pay', 'references/Rates.md'), at('audit', 'references')],
];

const pick = fc.nat(999);
const step = fc.oneof(
  fc.record({ kind: fc.constant('add'), files: fc.constantFrom(...SETS.slice(-10)) }),
  fc.record({ kind: fc.constant('add'), files: fc.constantFrom(...SETS) }),
  fc.record({ kind: fc.constant('append'), pick, text: fc.constantFrom(...MENTIONS) }),
  fc.record({ kind: fc.constant('describe'), pick, text: fc.constantFrom(...DESCRIPTIONS) }),
  fc.record({ kind: fc.constantFrom('delete', 'replace'), pick }),
  fc.record({ kind: fc.constantFrom('move', 'link'), pick, to: fc.constantFrom(...PLACES) }),
);

const add = (path, text = '') => ({ kind: 'add', files: { [path]: text } });
const remove = (only) => ({ kind: 'delete', only });
/** In each, the last step changes a finding of a file that it does not touch, and chance seldom finds it. */
const RARE = [
  [remove('src/cart/prices.ts'), add('.gitignore', 'src/\n')],
  [add('CLAUDE.md', '[It](b.md)\n'), add('B.md')],
  [add('CLAUDE.md', 'Read `Notes.md` first.\n'), add('notes.md')],
  [add('.claude/rules/a.md', '---\npaths: ["**/*.go"]\n---\nUse gofmt.\n'), add('src/a.go')],
  [add('CLAUDE.md', '[It](src/cart/total.ts)\n'), { kind: 'replace', only: 'src/cart' }],
  [add('package.json', '{ "scripts": { "test": "jest" } }')],
  [add('docs/guide.md', '# Begin\n')],
  [remove(at('tax', 'scripts/total.py')), add(at('audit', 'scripts/total.py'))],
  [add('.claude/agents/a.md', '---\nname: a\ndescription: Pays.\n---\nFor pay, read spare.md.\n')],
];

/** Returns the paths whose text changed, and those that came or went. */
function carryOut(project, { kind, files, pick, text, to, only }) {
  const all = readdirSync(project.root, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
  const pages = all.filter((path) => path.endsWith(kind === 'describe' ? 'SKILL.md' : '.md'));
  const [path, page] = [all, pages].map((paths) => only ?? paths[pick % paths.length]);
  try {
    if (kind === 'add') for (const [file, content] of Object.entries(files)) project.write(file, content);
    if (kind === 'append') project.write(page, `${project.read(page)}\n${text}\n`);
    if (kind === 'describe')
      project.write(page, project.read(page).replace(/^description:.*/m, `description: ${text}`));
    if (kind === 'delete' || kind === 'replace') rmSync(project.at(path), { recursive: true });
    if (kind === 'replace') project.write(path, '');
    if (to) mkdirSync(project.at(dirname(to)), { recursive: true });
    if (kind === 'move') renameSync(project.at(path), project.at(to));
    // A link to a folder above it would make the listing here endless.
    if (kind === 'link' && !to.startsWith(`${path}/`))
      project.write(to, { link: relative(`/${dirname(to)}`, `/${path}`) });
  } catch {
    // A step that the file system refuses is one that the user could not take either.
  }
  if (text) return { edited: page };
  return { moved: files ? Object.keys(files) : [path, to].filter(Boolean) };
}

const asData = (workspace) => JSON.parse(JSON.stringify(checkWorkspace(workspace)));

test('after any edits, moves and deletions, the findings with the cache are those without it', (context) => {
  const now = Date.now;
  let recalled = 0;
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 3, maxLength: 7 }),
      fc.boolean(),
      fc.boolean(),
      (steps, trustsStamps, isCrowded) => {
        // Ahead of the clock no file is racy.
        const clock = context.mock.method(Date, 'now', () => now() + (trustsStamps ? 60_000 : 0));
        const project = projectOnDisk(context, { ...START, ...(isCrowded && Object.fromEntries(CROWD)) });
        const open = (options) => new Workspace(new DiskFiles(project.root), options);
        function cached(options) {
          const workspace = open(options);
          const cache = new WorkspaceCache(workspace, project.at('~/cache'));
          recalled += workspace.inventory.artifacts.filter((artifact) => cache.recall(artifact)).length;
          asData(workspace);
          cache.save();
          return workspace;
        }
        cached({ reportsOnly: true });
        const server = cached({});
        for (const one of steps) {
          const { edited, moved } = carryOut(project, one);
          if (edited) server.contentChanged(edited);
          else server.layoutChanged(moved ?? []);
          const expected = asData(open({}));
          assert.deepEqual(asData(cached({ reportsOnly: true })), expected);
          assert.deepEqual(asData(server), expected);
        }
        clock.mock.restore();
      },
    ),
    {
      examples: RARE.map((steps) => [steps, true, false]),
      seed: Number(process.env.SKILLWRIGHT_SEED ?? 19),
      numRuns: Number(process.env.SKILLWRIGHT_SEQUENCES ?? 50),
    },
  );
  assert.ok(recalled > 100, 'The cache was hardly used.');
});
