import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { replying, scriptedModel } from '../support/scripted-model';
import { CLAUDE, skill } from '../support/workspace';

const TESTS = '.claude/skills/pay/evals/triggers.json';
const shop = (context, queries = ['total the monthly wages', 'file the tax return', 'zzz']) =>
  projectOnDisk(context, {
    [CLAUDE]: skill(),
    '.claude/skills/tax/SKILL.md': skill({
      name: 'tax',
      description: 'Works out VAT. Use when the user says "file the tax return".',
    }),
    [TESTS]: JSON.stringify(queries.map((query) => ({ query, should_trigger: true }))),
  });

test('route ranks skills, and is empty when nothing fits', (context) => {
  const project = shop(context);
  assert.deepEqual(
    project.json(['route', 'what are the wages?']).matches.map(({ path, words }) => [path, words]),
    [[CLAUDE, ['wages']]],
  );
  assert.deepEqual(project.json(['route', 'hello']).matches, []);
  assert.match(project.cli(['route', 'wages']).stdout, /estimate/);
});

test('a failure names the skill that took the request, and no evidence is "unsure"', (context) => {
  const project = shop(context);
  assert.deepEqual(
    project.json(['test']).tests.map(({ outcome, takenBy }) => [outcome, takenBy]),
    [
      ['passed', 'pay'],
      ['failed', 'tax'],
      ['unsure', null],
    ],
  );
  assert.equal(project.cli(['test']).status, 1);
  assert.equal(project.cli(['check']).status, 0);
});

test('a model gets the listing on stdin, and its verdict is cached by content', (context) => {
  const project = shop(context, ['zzz']);
  const options = scriptedModel(project, replying({ skills: ['pay'] }));
  const run = () => assert.equal(project.json(['test', '--model'], options).tests[0].outcome, 'passed');
  const asked = () => project.read('~/prompts').split('Works out VAT').length - 1;
  run();
  run();
  assert.equal(asked(), 1);
  project.write(CLAUDE, skill({ description: 'Pays the staff.' }));
  run();
  assert.equal(asked(), 2);
});

for (const [kind, source, message] of [
  ['not JSON', 'console.log("Sure!")', /contains no JSON/],
  ['about an unknown skill', replying({ skills: ['other'] }), /not in the listing/],
  ['slow', 'setTimeout(() => {}, 60000)', /no answer within 1 second/],
  ['a failure', 'console.error("no credit"); process.exit(3)', /exit code 3: no credit/],
]) {
  test(`a reply that is ${kind} is reported`, (context) => {
    const project = shop(context, ['zzz']);
    const { status, stderr } = project.cli(
      ['test', '--model', '--timeout', kind === 'slow' ? '1' : '60'],
      scriptedModel(project, source),
    );
    assert.equal(status, 2);
    assert.match(stderr, message);
  });
}

test('a model confirms overlaps', (context) => {
  const project = shop(context, []);
  project.write(CLAUDE, skill({ description: 'Use when the user says "file the tax return".' }));
  const options = scriptedModel(project, replying({ overlaps: true, reason: 'tax' }));
  assert.deepEqual(project.json(['test', '--model', '--overlaps'], options).overlaps, [
    { skills: ['pay', 'tax'], overlaps: true, reason: 'tax' },
  ]);
});
