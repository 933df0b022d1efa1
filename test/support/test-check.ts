import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fixesFor } from '../../server/src/checks/fixes';
import { Workspace } from '../../server/src/workspace/workspace';
import { afterFix, findingsOf, markOf, textOf, unmark, workspaceOf } from './workspace';

/**
 * Declares a test of one check. `[|…|]` marks each finding, so files without a mark must be accepted.
 * Every fix must remove its finding; `fixed` is a text that the first fix leaves in its file.
 */
export const testCheck =
  (code) =>
  (title, marked, { severity, message, fixed, safety, options } = {}) =>
    test(`${code}: ${title}`, () => {
      const { files, marks } = unmark(marked);
      const workspace = workspaceOf(files, options);
      const findings = findingsOf(workspace, code);
      assert.deepEqual(findings.map((finding) => markOf(workspace, finding)).sort(), marks.sort());

      const [first] = findings;
      if (severity) assert.equal(first.severity, severity);
      if (message) assert.match(first.message, message);
      if (safety) assert.equal(fixesFor(workspace, first)[0].safety, safety);
      if (fixed) {
        const { path, to = path } = fixesFor(workspace, first)[0].operations.at(-1);
        const text = textOf(afterFix(workspace.files, fixesFor(workspace, first)[0]), to);
        assert.ok(text.includes(fixed), text);
      }
      for (const fix of findings.flatMap((finding) => fixesFor(workspace, finding))) {
        const left = findingsOf(new Workspace(afterFix(workspace.files, fix), options), code);
        assert.ok(left.length < findings.length, `"${fix.title}" leaves its finding`);
      }
    });
