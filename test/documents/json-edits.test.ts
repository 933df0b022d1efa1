import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { withJsonValue } from '../../server/src/documents/json';

const RUNS = { seed: 12, numRuns: 4000 };

const gap = fc.constantFrom(
  ...['', '', '', ' ', '  ', '\n', '\n  ', '\n    ', '\n\t', '\r\n', '\r\n\t', '\n\n', ' \n'],
  ...[' // a, ]\n', '\n  // b\r\n  ', '/* c, */', ' /* d\n */ '],
);
const { container } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom('1', 'null', '"a, // b"'), tie('container')),
  container: fc
    .tuple(fc.boolean(), fc.array(fc.tuple(gap, tie('value'), gap), { maxLength: 3 }), fc.boolean(), gap)
    .map(([isList, members, hasTrailingComma, last]) => {
      const inside = members
        .map(([before, value, after], n) => `${before}${isList ? '' : `"k${n}": `}${value}${after}`)
        .join(',');
      const end = (members.length && hasTrailingComma ? ',' : '') + last;
      return isList ? `[${inside}${end}]` : `{${inside}${end}}`;
    }),
}));

function read(text) {
  const errors = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  assert.deepEqual(errors, [], text);
  return value;
}

const stepsOf = (value) => (Array.isArray(value) ? [...value.keys()] : Object.keys(value));

function containersIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return [];
  return [{ value, path }, ...stepsOf(value).flatMap((step) => containersIn(value[step], [...path, step]))];
}

function isSubsequence(part, whole) {
  let found = 0;
  for (const character of whole) if (character === part[found]) found++;
  return found === part.length;
}

test('adding a value and removing it gives the original bytes', () => {
  const additions = fc.constantFrom(2, 'x', [], { list: [{ a: 1 }, 2] });
  fc.assert(
    fc.property(container, fc.nat(), additions, (text, pick, addition) => {
      const expected = read(text);
      const containers = containersIn(expected);
      const { value, path } = containers[pick % containers.length];
      const step = Array.isArray(value) ? value.length : 'new';
      value[step] = addition;
      const longer = withJsonValue(text, [...path, step], addition);
      assert.deepEqual(read(longer), expected);
      assert.ok(isSubsequence(text, longer));
      assert.equal(withJsonValue(longer, [...path, step], undefined), text);
    }),
    RUNS,
  );
});

test('removing any member takes out that member, and writes nothing new', () => {
  fc.assert(
    fc.property(container, fc.nat(), fc.nat(), (text, pick, place) => {
      const expected = read(text);
      const containers = containersIn(expected).filter(({ value }) => stepsOf(value).length);
      fc.pre(containers.length > 0);
      const { value, path } = containers[pick % containers.length];
      const step = stepsOf(value)[place % stepsOf(value).length];
      if (Array.isArray(value)) value.splice(step, 1);
      else delete value[step];
      const shorter = withJsonValue(text, [...path, step], undefined);
      assert.deepEqual(read(shorter), expected);
      assert.ok(isSubsequence(shorter, text));
    }),
    RUNS,
  );
});

test('an edit follows the layout around it', () => {
  for (const [text, path, value, expected] of [
    ['["a", "b", "c"]', [0], undefined, '["b", "c"]'],
    ['["a", "b", "c"]', [1], undefined, '["a", "c"]'],
    ['[ "a", "b" ]', [1], undefined, '[ "a" ]'],
    ['[\n  "a",\n\n  "b",\n  "c"\n]', [1], undefined, '[\n  "a",\n\n  "c"\n]'],
    ['[\r\n\t"a",\r\n\t"b"\r\n]', [0], undefined, '[\r\n\t"b"\r\n]'],
    ['[\n  1, // one\n  2 // two\n]', [1], undefined, '[\n  1 // one\n  // two\n]'],
    ['{\n  "a": [\n    1\n  ]\n}', ['a', 0], undefined, '{\n  "a": []\n}'],
    ['{"a":1}', ['b', 'c'], undefined, '{"a":1}'],
    ['{"a":1,"a":2}', ['a'], 3, '{"a":1,"a":3}'],
    ['{ "a": [1,2] }', ['b', 0], true, '{ "a": [1,2], "b": [true] }'],
    ['{\n\t"a": [1,2] // x\n}', ['b', 'c'], 1, '{\n\t"a": [1,2], // x\n\t"b": {\n\t\t"c": 1\n\t}\n}'],
    ['{}\r\n', ['a'], 1, '{\r\n  "a": 1\r\n}\r\n'],
  ])
    assert.equal(withJsonValue(text, path, value), expected);
});
