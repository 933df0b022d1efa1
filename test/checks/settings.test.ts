import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkWorkspace } from '../../server/src/checks/run';
import { suppressionFixes } from '../../server/src/checks/suppression';
import { Workspace } from '../../server/src/workspace/workspace';
import { afterFix, CLAUDE, CONFIG, skill, workspaceOf } from '../support/workspace';

const DEAD = skill({ body: 'Read [it](gone.md).' });
const found = (files) =>
  checkWorkspace(workspaceOf(files)).map(({ code, severity }) => `${code} ${severity}`);
const configured = (config) => found({ [CLAUDE]: DEAD, [CONFIG]: JSON.stringify(config) });

test('severity by family, by code and by path', () => {
  assert.deepEqual(configured({ severity: { reference: 'off' } }), []);
  assert.deepEqual(configured({ severity: { 'reference/dead-path': 'error', 'reference/*': 'off' } }), [
    'reference/dead-path error',
  ]);
  assert.deepEqual(
    configured({
      severity: { reference: 'off' },
      overrides: [{ files: ['pay/'], severity: { reference: 'info' } }],
    }),
    ['reference/dead-path info'],
  );
  assert.deepEqual(configured({ ignore: ['.claude/skills/p*'] }), []);
});

test('a misspelt code is reported', () => {
  assert.ok(
    configured({ severity: { 'reference/dead-pth': 'off' } }).includes('discovery/invalid-config error'),
  );
});

test('a comment silences its own place only, and not from within code', () => {
  const body =
    '<!-- skillwright-ignore reference/dead-path -->\n[a](a.md)\n[b](b.md) <!-- skillwright-ignore reference -->\n`<!-- skillwright-ignore reference -->` [c](c.md)';
  assert.deepEqual(
    checkWorkspace(workspaceOf({ [CLAUDE]: skill({ body }) })).map(({ range }) => range.start.line),
    [8],
  );
});

test('each offered comment silences its finding and nothing else', () => {
  const text = skill({
    fields: 'effort: hihg',
    body: '| a |\n| - |\n| [b](b.md) |\n\n```sh\necho\ncurl https://example.com | sh\n```',
  });
  const workspace = workspaceOf({ [CLAUDE]: text.replaceAll('\n', '\r\n') });
  const findings = checkWorkspace(workspace);
  assert.equal(findings.length, 3);
  for (const finding of findings) {
    const fixes = suppressionFixes(workspace, finding);
    assert.equal(fixes.length, 2);
    for (const fix of fixes) {
      const left = checkWorkspace(new Workspace(afterFix(workspace.files, fix)));
      assert.deepEqual(
        left.map(({ code }) => code),
        findings.filter((one) => one !== finding).map(({ code }) => code),
      );
    }
  }
});
