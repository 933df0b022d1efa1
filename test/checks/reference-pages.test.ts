import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { editorFiles } from '../../scripts/editor-files.mts';
import { findingsOfExample, referencePages } from '../../scripts/reference-pages.mts';
import { CHECKS } from '../../server/src/checks/index';
import { Workspace } from '../../server/src/workspace/workspace';
import { afterFix, findingsOf, workspaceOf } from '../support/workspace';

for (const check of CHECKS.filter(({ example }) => Object.keys(example).length)) {
  test(`the example of ${check.code} shows it, and each fix removes it`, () => {
    const findings = findingsOfExample(check);
    assert.ok(findings.length > 0);
    for (const fix of findings.flatMap(({ fixes }) => fixes)) {
      const fixed = new Workspace(afterFix(workspaceOf(check.example).files, fix));
      assert.ok(findingsOf(fixed, check.code).length < findings.length, fix.title);
    }
  });
}

test('every page has an example and says what to do', () => {
  const pages = [...referencePages()].filter(([path]) => path !== 'docs/checks/README.md');
  assert.ok(pages.length >= CHECKS.length);
  for (const [path, text] of pages) {
    assert.match(text, /\n## Example\n\n[^#\n]/, path);
    assert.match(text, /\n## What to do\n\n[A-Z].*\.\n/, path);
    assert.doesNotMatch(text, /\((?:un)?safe\)/, path);
  }
});

test('the pages are up to date ("npm run docs" renews them)', () => {
  for (const [path, text] of referencePages()) assert.equal(readFileSync(path, 'utf8'), text);
});

test("the editor's patterns and activation events follow the host tables", () => {
  for (const [path, text] of editorFiles())
    assert.equal(readFileSync(path, 'utf8').replaceAll('\r\n', '\n'), text, `Run "npm run docs": ${path}`);
});
