import assert from 'node:assert/strict';
import { eventually, expectCodes, internals, open, replaceIn, skill, test, write } from './harness';

test('a server that is killed comes back, with the unsaved text', async () => {
  const path = 'second/.claude/skills/save-work/SKILL.md';
  write('second/.skillwright/config.json', '{"severity": {"sync": "off"}}');
  write(path, skill('save-work', 'Commits the open changes. Use when the user says "wrap this up".'));
  const document = await open(path);
  await eventually(() => assert.match(document.getText(), /Commits the open/));
  // The language client has no public way to the process.
  process.kill((await internals()).server._serverProcess.pid, 'SIGKILL');
  await replaceIn(document, 'Do it.', '[TODO: the steps]');
  await expectCodes(path, ['body/placeholder']);
});
