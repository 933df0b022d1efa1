import assert from 'node:assert/strict';
import { test } from 'node:test';
import { markersIn } from '../../server/src/feedback/capture/markers';

const texts = (message) => markersIn(message).map(({ text }) => text);

test('both markers are read, with brackets and bars in their text', () => {
  assert.deepEqual(
    texts(
      '[CODI-OBSERVATION: a | b | use items[0] | not [1]] and [x] [SKILLWRIGHT-OBSERVATION: a | b | an open [ one]',
    ),
    ['use items[0] | not [1]', 'an open [ one'],
  );
});

test('templates and quoted markers are skipped', () => {
  const marker = '[CODI-OBSERVATION: a | b | c]';
  for (const shown of [
    '[CODI-OBSERVATION: <name> | b | c]',
    `\`\`\`\n${marker}\n\`\`\``,
    `Write \`${marker}\` to report.`,
    '[CODI-OBSERVATION: a | b]',
  ])
    assert.deepEqual(texts(shown), [], shown);
  assert.deepEqual(texts(`Done.\n\n\`${marker}\``), ['c']);
});
