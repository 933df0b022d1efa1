import fc from 'fast-check';
import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { test } from 'node:test';
import { clueOf, cluesIn } from '../../server/src/support/clues';
import { join, relative } from '../../server/src/support/paths';

const textOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 8 }).map((all) => all.join(''));

test('a text has a clue exactly when it holds one of its literals, in any letter case', () => {
  const sets = [['curl', 'scp '], ['hurl'], ['://']];
  const clues = sets.map((literals) => clueOf(...literals));
  fc.assert(
    fc.property(textOf('c', 'H', 'url', 'URL', 'u2l', 'scp', ' ', '\0', ':/', '/', 'ţ', '中'), (text) =>
      assert.deepEqual(
        clues.map((clue) => (cluesIn(text) & clue) !== 0),
        sets.map((literals) => literals.some((literal) => text.toLowerCase().includes(literal))),
      ),
    ),
    { seed: 19, numRuns: 2000 },
  );
});

test('the short cuts for plain paths agree with Node', () => {
  const path = textOf('a', 'b', '.', '..', '/');
  fc.assert(
    fc.property(path, path, (a, b) => {
      assert.equal(join(a, b), posix.join(a, b).replace(/\/$/, '').replace(/^\.$/, ''));
      assert.equal(relative(a, a + b), posix.relative(`/${a}`, `/${a}${b}`));
    }),
    { seed: 19, numRuns: 2000 },
  );
});
