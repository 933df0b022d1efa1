import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Document } from '../../server/src/documents/document';
import { plainText } from '../../server/src/documents/encoding';
import { rewordValue } from '../../server/src/documents/frontmatter-edits';
import { applyEdits } from '../../server/src/documents/text';
import { claiming, excluding, quotable } from '../../server/src/triggers/rewording';

test('a phrase joins the list that is there, or starts one', () => {
  assert.equal(claiming('Saves work', 'x y'), 'Saves work. Use when the user says "x y".');
  assert.equal(claiming('Use when the user says "save".', 'x y'), 'Use when the user says "x y" or "save".');
  assert.equal(
    claiming('Use when he says "a b", "c d" or "e f".', 'x y'),
    'Use when he says "a b", "c d", "x y" or "e f".',
  );
});

test('an excluded phrase is no longer claimed', () => {
  assert.equal(
    excluding('Use when he says "a b" or "c d".', 'c d'),
    'Use when he says "a b". Not for "c d".',
  );
});

test('any request can be put into a description of any style, and the other keys stay', () => {
  const styles = [
    'Saves work.',
    '"Saves work."',
    "'Saves work.'",
    '>\n  Saves\n  work.',
    '|-\n  Saves work.',
  ];
  const request = fc.string({ unit: fc.constantFrom(...'ab :#"\'\\\n-{é') });
  fc.assert(
    fc.property(fc.constantFrom(...styles), request, (style, words) => {
      const before = new Document(plainText(`---\ndescription: ${style}\nname: x # mine\n---\n`));
      const wanted = claiming(before.frontmatter.text('description'), quotable(words));
      const after = applyEdits(before.text, [
        rewordValue(before, before.frontmatter.get('description'), wanted),
      ]);
      assert.equal(new Document(plainText(after)).frontmatter.text('description'), wanted);
      assert.ok(after.endsWith('\nname: x # mine\n---\n'));
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('a description that is wrapped over lines keeps its lines', () => {
  const text = (more) =>
    `---\r\ndescription: |\r\n  Use when he says "a\r\n  b", ${more}"c d". Not for\r\n  tax.\r\n---\r\n`;
  const before = new Document(plainText(text('')));
  const wanted = claiming('Use when he says "a b", "c d". Not for tax.', 'x y');
  assert.equal(
    applyEdits(before.text, [rewordValue(before, before.frontmatter.get('description'), wanted)]),
    text('"x y", '),
  );
});
