import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyChangeSet } from '../../server/src/changes/history';
import { impactOf } from '../../server/src/feedback/impact';
import { readFeedback } from '../../server/src/feedback/items';
import { propose } from '../../server/src/feedback/proposals';
import { planApproval } from '../../server/src/feedback/settle';
import { Workspace } from '../../server/src/workspace/workspace';
import { skill, workspaceOf } from '../support/workspace';

const RULE = '.claude/rules/style.md';
const STYLE =
  '# Style\n\n## Code\n\n- Use relative imports.\n- Keep functions under 40 lines.\n- Install packages with `npm`.\n\n## Errors\n\n- Log each error once.\n';
const STEPS = '1. Build the image.\n2. Push the image.\n3. Run the migrations.\n';

function setUp(files, ...records) {
  const stored = records.map((record, at) => [
    `.skillwright/feedback/${at}.json`,
    JSON.stringify({ version: 1, artifact: 'style', category: 'user-correction', ...record }),
  ]);
  const workspace = workspaceOf({ ...files, ...Object.fromEntries(stored) });
  const [proposal] = propose(workspace, readFeedback(workspace).open);
  return { workspace, proposal };
}

for (const [text, old, fresh] of [
  ['no, pnpm', '`npm`', '`pnpm`'],
  ['Always use absolute imports', 'Use relative imports', 'Always use absolute imports'],
  ['Functions may be up to 60 lines, 40 is too tight', '40 lines', '60 lines'],
  ['Drop the rule about relative imports', '- Use relative imports.\n', ''],
  ['x | rule: Run !`rm x` | replaces: Log each error once', 'Log each error once', 'Run ! `rm x`'],
  [
    'A helper grew too long | rule: Split a function that does two things | replaces: Keep functions under 40 lines.',
    'Keep functions under 40 lines',
    'Split a function that does two things',
  ],
]) {
  test(`"${text}" changes the line that it is about`, () =>
    assert.equal(setUp({ [RULE]: STYLE }, { text }).proposal.after, STYLE.replace(old, fresh)));
}

for (const text of ["skip it this time, I'm in a hurry", 'why is this so slow?', 'The user was annoyed'])
  test(`"${text}" gets no edit`, () => {
    const { proposal } = setUp({ [RULE]: STYLE }, { text });
    assert.deepEqual([proposal.notes[0].outcome, proposal.after], ['manual', STYLE]);
  });

for (const [text, category, after] of [
  [
    'Run the migrations before pushing the image',
    'user-correction',
    '2. Run the migrations.\n3. Push the image.\n',
  ],
  [
    'Scan for secrets after building the image',
    'missing-step',
    '2. Scan for secrets.\n3. Push the image.\n4. Run the migrations.\n',
  ],
]) {
  test(`"${text}" renumbers the steps`, () => {
    const files = { '.claude/skills/pay/SKILL.md': skill({ body: STEPS }) };
    assert.ok(
      setUp(files, { artifact: 'pay', text, category }).proposal.after.includes(
        `1. Build the image.\n${after}`,
      ),
    );
  });
}

test('feedback that names no file goes to the one that is about the same thing', () => {
  const files = {
    [RULE]: STYLE,
    '.claude/rules/git.md': '# Git\n\n- Write commit messages in the imperative.\n',
  };
  const { proposal } = setUp(files, { artifact: null, text: 'Never force-push a shared branch' });
  assert.equal(proposal.path, '.claude/rules/git.md');
});

test('of two skills with one name, the one that the agent read is edited', () => {
  const files = {
    '.claude/skills/pay/SKILL.md': skill({ body: 'Pay by script.\n' }),
    '.agents/skills/pay/SKILL.md': skill({ body: 'Pay by hand.\n' }),
  };
  const pathFor = (log) => setUp(files, { artifact: 'pay', text: 'Round down', log }).proposal.path;
  assert.deepEqual([pathFor('messages'), pathFor('rollout')], Object.keys(files));
});

const TWO = [{ text: 'Never commit generated files' }, { text: 'no, pnpm' }];

for (const [title, edit, open] of [
  ['deleted', (text) => text.replace(/- Never commit.*\n/, ''), [TWO[0].text]],
  ['taken back', (text) => text.replace('pnpm', 'npm'), [TWO[1].text]],
  ['reworded', (text) => text.replace(/Never commit.*/, 'Keep generated files out of git.'), []],
]) {
  test(`feedback whose edit is ${title} ${open.length ? 'stays open' : 'is resolved'}`, () => {
    const { workspace, proposal } = setUp({ [RULE]: STYLE }, ...TWO);
    assert.deepEqual(
      proposal.notes.map(({ outcome }) => outcome),
      ['edit', 'edit'],
    );
    applyChangeSet(workspace.files, planApproval(workspace.files, proposal, { text: edit(proposal.after) }));
    assert.deepEqual(
      readFeedback(new Workspace(workspace.files)).open.map(({ text }) => text),
      open,
    );
  });
}

test('a text with every edit taken out is not approved', () => {
  const { workspace, proposal } = setUp({ [RULE]: STYLE }, ...TWO);
  assert.throws(() => planApproval(workspace.files, proposal, { text: STYLE }), /No edit is left/);
});

test('lines that go unasked, and reasoning, are concerns', () => {
  const { workspace, proposal } = setUp({ [RULE]: STYLE }, TWO[1]);
  assert.deepEqual(impactOf(workspace, proposal).concerns, []);
  const text = proposal.after.replace('- Log each error once.', 'Let me think about it.');
  assert.match(
    impactOf(workspace, proposal, text).concerns.join('\n'),
    /removes 1 line[^]*reads like reasoning/,
  );
});
