import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { overlapsIn } from '../../server/src/triggers/overlaps';
import { asRequest } from '../../server/src/triggers/requests';
import { handingOff } from '../../server/src/triggers/rewording';
import { route } from '../../server/src/triggers/route';
import { skillIndexOf } from '../../server/src/triggers/skill-index';
import { starterTests } from '../../server/src/triggers/test-files';
import { testCheck } from '../support/test-check';
import { skill, workspaceOf } from '../support/workspace';

const at = (name) => `.claude/skills/${name}/SKILL.md`;
const library = (skills) =>
  Object.fromEntries(
    Object.entries(skills).map(([name, description]) => [at(name), skill({ name, description })]),
  );
const SHOP = {
  invoice: 'Creates an invoice for a client from logged hours.',
  deploy: 'Ships the service to production. Use when releasing.',
  garden: 'Plans the watering of house plants.',
  minutes: '整理会议记录，总结讨论内容。',
};
const firstFor = (request) => route(skillIndexOf(workspaceOf(library(SHOP))), request)[0]?.contender.name;

test('a request finds its skill in other words, and in a script that the table cannot read', () => {
  assert.equal(firstFor('bill the customer for last month'), 'invoice');
  assert.equal(firstFor('帮我整理会议记录'), 'minutes');
  assert.equal(firstFor('who won the football'), undefined);
});

test('a claim becomes what a person would type', () => {
  assert.deepEqual(
    [
      'Writes release notes',
      'Use when preparing a release',
      'Creates and sends invoices',
      'the payroll',
      'CI is red',
    ].map(asRequest),
    [
      'write release notes',
      'prepare a release',
      'create and send invoices',
      'help with the payroll',
      'CI is red',
    ],
  );
  const text = 'Totals the monthly wages. Use when the user asks for the payroll.';
  assert.deepEqual(
    starterTests({ name: 'pay', text, paths: [] }).map(({ query }) => query),
    ['total the monthly wages', 'help with the payroll'],
  );
});

test('a hand-off takes the phrase out of the list of triggers', () => {
  for (const [before, left] of [
    ['Pays. Use when the user says "pay me".', 'Pays.'],
    ['Pays. Use when the user says "pay me" or "send it".', 'Pays. Use when the user says "send it".'],
    ['Pays. Use on "a b", "pay me", or "c d".', 'Pays. Use on "a b", or "c d".'],
    ["Pays. Use on 'a b,' 'pay me,' or 'c d.'", "Pays. Use on 'a b,' or 'c d.'"],
    ['Pays. Use on "a b" and "pay me."', 'Pays. Use on "a b".'],
  ])
    assert.equal(handingOff(before, 'pay me', 'wages'), `${left} For "pay me", use wages instead.`);
  assert.equal(
    handingOff(
      'Keeps books. Use when filing taxes, paying wages, or closing the year.',
      'pay wages',
      'wages',
    ),
    'Keeps books. Use when filing taxes, or closing the year. For "pay wages", use wages instead.',
  );
});

test('after any edits the overlaps are those of a fresh start', () => {
  const verbs = ['Reviews', 'Audits', 'Writes', 'Tests'];
  const objects = ['pull requests', 'code changes', 'invoices', 'bills', 'release notes', 'the changelog'];
  const texts = verbs.flatMap((verb) => objects.map((object) => `${verb} ${object}. Part of the shop.`));
  const listed = (workspace) =>
    overlapsIn(workspace).map(({ own, rival }) => [own.name, rival.contender.name, rival.chance]);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(17), fc.constantFrom(...texts)), { maxLength: 5 }), (edits) => {
      const files = library(Object.fromEntries(texts.slice(0, 18).map((text, n) => [`s${n}`, text])));
      const workspace = workspaceOf(files);
      for (const [n, description] of edits) {
        listed(workspace);
        files[at(`s${n}`)] = skill({ name: `s${n}`, description });
        workspace.files.write(at(`s${n}`), Buffer.from(files[at(`s${n}`)]));
        workspace.contentChanged(at(`s${n}`));
      }
      assert.deepEqual(listed(workspace), listed(workspaceOf(files)));
    }),
    { seed: 15, numRuns: 12 },
  );
});

const overlap = testCheck('trigger/overlap');
overlap(
  'a verb alone is no claim',
  library({ a: 'Books trains. Use on "go".', b: 'Waters plants. Use on "go".' }),
);
overlap(
  'nor is a command that both name',
  library({ a: 'Books trains, after /plan.', b: 'Waters plants, after /plan.' }),
);
test('a request that the tests of two skills both want is a clash', () => {
  const wanted = '[{ "query": "sort out next week", "should_trigger": true }]';
  const tests = Object.fromEntries(
    ['deploy', 'garden'].map((name) => [`.claude/skills/${name}/evals/triggers.json`, wanted]),
  );
  const found = overlapsIn(workspaceOf({ ...library(SHOP), ...tests }));
  assert.deepEqual(
    found.map(({ rival }) => [rival.evidence, rival.strength, rival.request]),
    [['test', 'strong', 'sort out next week']],
  );
});

const broad = testCheck('trigger/broad-description');
broad('every task', library({ ...SHOP, helper: '[|Plans first. Use for any coding task.|]' }), {
  severity: 'info',
});
broad('every task of one kind', library({ ...SHOP, pdf: 'Reads documents. Use for any PDF task.' }));
