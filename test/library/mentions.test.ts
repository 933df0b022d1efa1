import assert from 'node:assert/strict';
import { test } from 'node:test';
import { workspaceAfter } from '../../server/src/changes/plan';
import { planDelete } from '../../server/src/library/delete';
import { planRename } from '../../server/src/library/rename';
import { skill, workspaceOf } from '../support/workspace';

function workspaceWith(name, files) {
  const path = `.claude/skills/${name}/SKILL.md`;
  const workspace = workspaceOf({ [path]: skill({ name }), [`.claude/skills/${name}/run.sh`]: '', ...files });
  return { workspace, artifact: workspace.inventory.byPath.get(path) };
}

/** In `text`, each % stands for the name. */
function outcome(name, text, path = 'CLAUDE.md', others = {}) {
  const { workspace, artifact } = workspaceWith(name, { ...others, [path]: text.replaceAll('%', name) });
  const { changes, doubts: all } = planRename(workspace, artifact, 'fresh');
  const doubts = all.filter((doubt) => doubt.path === path);
  const after = workspaceAfter(workspace, changes).document(path).text;
  if (after === text.replaceAll('%', 'fresh')) return doubts.length ? 'changed, with doubts' : 'changed';
  assert.equal(after, text.replaceAll('%', name));
  return doubts.length === text.split('%').length - 1 ? 'listed' : 'passed over';
}

const hook = (command) => JSON.stringify({ hooks: { Stop: [{ hooks: [{ type: 'command', command }] }] } });
const SETTINGS = '.claude/settings.json';

for (const [name, text, expected, path, others] of [
  ['health', 'Run /% first, or type `/% --all`.', 'changed'],
  ['health', 'Invoke /lint, then $%.', 'changed'],
  ['health', 'The `/%` command, the `%` skill, and the % skill.', 'changed'],
  ['health', 'See [%](.claude/skills/%) and `.claude\\skills\\%\\run.sh`.', 'changed'],
  ['health', 'It writes `.claude/skills/%/out/*.log`.', 'changed'],
  ['health', 'The balancer polls /% and `/%`.', 'listed'],
  ['health', '```dockerfile\nWORKDIR /%\nRUN /%\n```', 'listed'],
  ['health', 'The variable `$%`, and a % skill.', 'listed'],
  ['health', 'Mind `~/.claude/skills/%/run.sh` and $HOME/.claude/skills/%.', 'listed'],
  ['health', 'See `src/%/index.ts`.', 'passed over', 'CLAUDE.md', { 'src/health/index.ts': '' }],
  ['health', 'Good % matters.', 'passed over', 'README.md'],
  ['make-plans', '% is the next step, then `%`, **%** or /%.', 'changed'],
  ['make-plans', '| `/%` | Plans |', 'changed', 'README.md'],
  ['make-plans', '## %\n\nSee [above](#%).', 'changed'],
  ['make-plans', '## Make plans\n\nSee [above](#%).', 'listed'],
  ['make-plans', 'The endpoint is /%.', 'listed'],
  ['make-plans', 'Run `git switch %`.\n\n```sh\nnpx %\n```', 'listed'],
  ['make-plans', 'See https://example.com/skills/%.', 'listed'],
  [
    'make-plans',
    'Install %.',
    'listed',
    'CLAUDE.md',
    { '.claude/skills/make-plans/SKILL.md': '```sh\nmake-plans --all\n```' },
  ],
  ['make-plans', 'We added %.', 'listed', 'CHANGELOG.md'],
  ['make-plans', 'We build with %.', 'listed', 'CLAUDE.md', { Makefile: 'make-plans:\n' }],
  ['make-plans', 'Then %.', 'listed', 'CLAUDE.md', { '.cursor/skills/make-plans/SKILL.md': '' }],
  ['make-plans', 'Then %.', 'passed over', 'web/CLAUDE.md', { 'web/.claude/skills/make-plans/SKILL.md': '' }],
  ['make-plans', 'Run /%.', 'passed over', 'lib/CLAUDE.md', { 'lib/.git': 'gitdir: ../.git/modules/lib' }],
  [
    'health',
    '{"permissions": {"deny": ["Skill(%)", "Skill(% *)"]}, "skillOverrides": {"%": "off"}}',
    'changed',
    SETTINGS,
  ],
  [
    'health',
    '{"permissions": {"allow": ["Bash(.claude/skills/%/run.sh:*)"]}}',
    'changed',
    '.claude/settings.local.json',
  ],
  ['health', hook('sh "$CLAUDE_PROJECT_DIR"/.claude/skills/%/run.sh'), 'changed', SETTINGS],
  ['health', hook('$CLAUDE_PROJECT_DIR/.claude/skills/%/run.sh'), 'changed', SETTINGS],
  [
    'health',
    hook('"$(git rev-parse --show-toplevel)/.claude/skills/%/run.sh"'),
    'changed',
    '.codex/hooks.json',
  ],
  ['health', hook('curl localhost/%'), 'listed', SETTINGS],
  ['health', '{"scripts": {"up": "sh .claude/skills/%/run.sh"}}', 'changed', 'package.json'],
  ['health', '/.claude/skills/%/.env\n**/skills/%/*.log\n', 'changed', '.gitignore'],
  [
    'health',
    '{"acceptedOverlaps": [["%", "x"]], "ignore": [".claude/skills/%/"]}',
    'changed',
    '.skillwright/config.json',
  ],
]) {
  test(`${JSON.stringify(text.replaceAll('%', name))} is ${expected}`, () =>
    assert.equal(outcome(name, text, path, others), expected));
}

test('live instructions are listed first, and a ticked mention is changed', () => {
  const { workspace, artifact } = workspaceWith('health', {
    'A.md': 'See `health`.',
    'CLAUDE.md': 'Use /health.',
  });
  const { doubts } = planRename(workspace, artifact, 'fresh');
  assert.deepEqual(
    doubts.map(({ path }) => path),
    ['CLAUDE.md', 'A.md'],
  );
  const after = workspaceAfter(workspace, planRename(workspace, artifact, 'fresh', [doubts[0].id]).changes);
  assert.deepEqual(
    ['CLAUDE.md', 'A.md'].map((path) => after.document(path).text),
    ['Use /fresh.', 'See `health`.'],
  );
});

test("a marketplace's paths start from each entry's own plugin", () => {
  const market = (first) =>
    `{"plugins": [{"source": "./a", "skills": ["./skills/${first}"]}, {"source": "./b", "skills": ["./skills/pay"]}]}`;
  const path = '.claude-plugin/marketplace.json';
  const workspace = workspaceOf({
    [path]: market('pay'),
    'a/skills/pay/SKILL.md': skill(),
    'b/skills/pay/SKILL.md': skill(),
  });
  const { changes } = planRename(workspace, workspace.inventory.byPath.get('a/skills/pay/SKILL.md'), 'wages');
  assert.equal(workspaceAfter(workspace, changes).document(path).text, market('wages'));
});

test('delete takes out the entries that are only about it, and asks about a hook', () => {
  const command = hook('sh .claude/skills/health/run.sh').slice(1, -1);
  const { workspace, artifact } = workspaceWith('health', {
    [SETTINGS]: `{"permissions": {"deny": ["Skill(health)", "Read", "Skill(health *)"]}, "skillOverrides": {"health": "off"},\n${command}}`,
    '.claude-plugin/plugin.json': '{"skills": ["./.claude/skills/health", "./more"]}',
  });
  const { changes, notes, acknowledgement } = planDelete(workspace, artifact);
  const after = workspaceAfter(workspace, changes);
  assert.equal(
    after.document(SETTINGS).text,
    `{"permissions": {"deny": ["Read"]}, "skillOverrides": {},\n${command}}`,
  );
  assert.equal(after.document('.claude-plugin/plugin.json').text, '{"skills": ["./more"]}');
  assert.deepEqual([notes[0], acknowledgement], [`Used by ${SETTINGS}:2`, '"health" is used in 1 place.']);
});

test("a submodule's skill is neither renamed nor deleted", () => {
  const workspace = workspaceOf({ 'lib/.git': '', 'lib/skills/pay/SKILL.md': skill() });
  const [artifact] = workspace.inventory.artifacts;
  assert.throws(() => planRename(workspace, artifact, 'wages'), /belongs to the repository in lib/);
  assert.throws(() => planDelete(workspace, artifact), /belongs to the repository in lib/);
});
