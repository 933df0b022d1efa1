import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dotsBetween, PLAIN, weightedSum } from '../../server/src/meaning/dots';
import { DIMENSIONS, zero } from '../../server/src/meaning/vectors';
import { PairSigns } from '../../server/src/triggers/pair-signs';
import { skillIndexOf } from '../../server/src/triggers/skill-index';
import { overlap } from '../../server/src/triggers/weights.json';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, skill, workspaceOf } from '../support/workspace';

const vectors = fc.array(
  fc.nat().map((seed) => Float32Array.from({ length: DIMENSIONS }, (_, at) => Math.sin(seed + at * at))),
  { maxLength: 70, size: 'max' },
);
const TWO = {
  [CLAUDE]: skill(),
  '.claude/skills/wages/SKILL.md': skill({
    name: 'wages',
    description: 'Works out the wages of each month. Use for the payroll.',
  }),
};

test('WebAssembly gives the very numbers that JavaScript does', () => {
  fc.assert(
    fc.property(vectors, vectors, (rows, columns) => {
      const tableOf = ({ values, width }) =>
        rows.map((_, row) => columns.map((_, at) => values[row * width + at]));
      assert.deepEqual(tableOf(dotsBetween(rows, columns)), tableOf(PLAIN.dots(rows, columns)));
      const items = rows.map((vector, at) => ({ vector, weight: Math.cos(at) }));
      assert.deepEqual(weightedSum(items, zero()), PLAIN.weigh(items, zero()));
    }),
    { seed: 19, numRuns: 25 },
  );
});

test('without WebAssembly the findings are the same', (context) => {
  const project = projectOnDisk(context, TWO);
  const expected = project.json(['check', '--no-cache']);
  assert.ok(expected.findings.some(({ code }) => code === 'trigger/overlap'));
  assert.deepEqual(project.json(['check', '--no-cache'], { env: { NODE_OPTIONS: '--jitless' } }), expected);
});

test('the signs of a pair come in the order in which the weights were fitted', () => {
  const [a, b] = skillIndexOf(workspaceOf(TWO)).placed();
  assert.deepEqual(Object.keys(new PairSigns(a, b).signsAt(1)), overlap.network.inputs);
});
