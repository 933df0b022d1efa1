import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { withBlock } from '../../server/src/documents/marked-block';

const texts = fc.array(fc.constantFrom('# A', 'b', ' ', '\n', '\r\n')).map((parts) => parts.join(''));

test('two blocks come out again in either order, and leave the text as it was', () => {
  fc.assert(
    fc.property(texts, fc.shuffledSubarray(['one', 'two'], { minLength: 2 }), (text, order) => {
      const marked = withBlock(withBlock(text, 'one', 'First'), 'two', 'Second');
      assert.equal(
        order.reduce((left, name) => withBlock(left, name, undefined), marked),
        text,
      );
    }),
    { seed: 12, numRuns: 1000 },
  );
});
