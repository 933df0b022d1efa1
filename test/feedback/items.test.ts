import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readFeedback } from '../../server/src/feedback/items';
import { timestampIn } from '../../server/src/feedback/record';
import { workspaceOf } from '../support/workspace';

const observation = (text, more = {}) =>
  JSON.stringify({
    skillName: 'testing',
    category: 'missing-step',
    observation: text,
    timestamp: '2026-05-01T00:00:00Z',
    ...more,
  });
const read = (files) =>
  readFeedback(
    workspaceOf(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`.codi/feedback/${name}.json`, text])),
    ),
  );

test('ranks corrections, then high severity, then frequency, then the newest', () => {
  const { open } = read({
    a: observation('old'),
    b: observation('new', { timestamp: '2026-06-01T00:00:00Z' }),
    c: observation('twice'),
    d: observation(' Twice. '),
    e: observation('severe', { severity: 'high' }),
    f: observation('corrected', { category: 'user-correction', severity: 'low' }),
  });
  assert.deepEqual(
    open.map(({ text, count }) => [text, count]),
    [
      ['corrected', 1],
      ['severe', 1],
      ['twice', 2],
      ['new', 1],
      ['old', 1],
    ],
  );
});

test('reads rule observations and skill runs', () => {
  const { open } = read({
    'rules/b': JSON.stringify({
      type: 'rule-observation',
      ruleName: null,
      category: 'new-pattern',
      observation: 'Cents',
      evidence: ['a.ts'],
      suggestedChange: 'Use cents',
    }),
    c: JSON.stringify({
      skillName: 'commit',
      outcome: 'partial',
      issues: [{ category: 'missing-step', description: 'No lockfile' }],
      suggestions: ['Check it'],
    }),
    fine: JSON.stringify({ skillName: 'commit', outcome: 'success' }),
  });
  assert.deepEqual(
    open.map(({ artifact, severity, suggestion }) => [artifact, severity, suggestion]),
    [
      ['commit', 'medium', 'Check it'],
      [null, 'low', 'Use cents'],
    ],
  );
});

test("a rescan of a resolved observation stays resolved, and another session's does not", () => {
  const resolved = observation('x', { session_id: '1', resolved: true });
  assert.equal(read({ a: resolved, b: observation('x', { session_id: '1' }) }).open.length, 0);
  assert.equal(read({ a: resolved, b: observation('x', { session_id: '2' }) }).open.length, 1);
});

test('a damaged file is a problem with its cause, and hides nothing', () => {
  const { open, problems } = read({
    a: '{"observation": ',
    b: '[]',
    c: '{}',
    d: ' '.repeat(1_100_000),
    e: Buffer.from(`\ufeff${observation('kept')}`, 'utf16le'),
  });
  assert.deepEqual(
    open.map(({ text }) => text),
    ['kept'],
  );
  [/not valid JSON/, /not an object/, /neither/, /1 MB/].forEach((cause, index) =>
    assert.match(problems[index].message, cause),
  );
});

test('ids never change, since stored decisions are named by them', () => {
  assert.equal(read({ a: observation('No lockfile.') }).open[0].id, '6accc1e3cab4');
});

test('times are read as people write them', () => {
  for (const time of [
    '2026-05-02T09:14:00Z',
    '2026-05-02 11:14+02:00',
    '2026-05-02T09-14-00-000Z',
    'Sat, 02 May 2026 09:14:00 GMT',
    1777713240,
  ]) {
    assert.equal(timestampIn(time), '2026-05-02T09:14:00.000Z', String(time));
  }
  assert.equal(timestampIn('soon'), null);
});
