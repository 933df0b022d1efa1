import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { StagedFiles } from '../../server/src/changes/staged-files';
import { planSafeFixes, safeFixOf } from '../../server/src/checks/fix-all';
import { checkWorkspace } from '../../server/src/checks/run';
import { Workspace } from '../../server/src/workspace/workspace';
import { afterFix, CLAUDE, CODEX, LOOSE, textOf, workspaceOf } from '../support/workspace';

const words = fc
  .array(fc.constantFrom('pay', 'a: b', '#tag', '"q"', "it's", '\\n', '[x]', '*', '日本', '😀', '@me'), {
    minLength: 1,
    maxLength: 5,
  })
  .map((parts) => parts.join(' '));
const fields = fc.subarray([
  'effort: HIGH',
  'argument-hint: [a] [b]',
  'user-invocable: "no"',
  'disallowedTools: Bash',
  'license: 2',
]);
const lines = fc.array(
  fc.constantFrom('Costs $1.50.', 'Read RATES.md.', '[a](Rates.md)', '', '```', '# Title'),
  { maxLength: 6 },
);
const project = fc
  .record({
    path: fc.constantFrom(CLAUDE, CODEX, LOOSE),
    lead: fc.constantFrom('', '\ufeff', '\n'),
    end: fc.constantFrom('\n', '\r\n'),
    words,
    fields,
    lines,
  })
  .map(({ path, lead, end, words, fields, lines }) => {
    const text = [
      `${lead}---`,
      '# Keep  me.',
      `description: ${words}`,
      ...fields,
      '---',
      'Keep\tme too. ',
      ...lines,
      '',
    ].join(end);
    return { path, end, workspace: workspaceOf({ [path]: text, [path.replace('SKILL', 'rates')]: '' }) };
  });
const holds = (predicate) => fc.assert(fc.property(project, predicate), { seed: 3, numRuns: 150 });

test('a safe fix removes its finding', () =>
  holds(({ workspace }) => {
    const findings = checkWorkspace(workspace);
    for (const finding of findings.filter(safeFixOf)) {
      const alike = (all) => all.filter(({ message }) => message === finding.message).length;
      const left = checkWorkspace(new Workspace(afterFix(workspace.files, safeFixOf(finding))));
      assert.ok(alike(left) < alike(findings), finding.message);
    }
  }));

test('fixing all keeps the other bytes, and a second run changes nothing', () =>
  holds(({ workspace, path, end }) => {
    const staged = new StagedFiles(workspace.files);
    for (const change of planSafeFixes(workspace, () => true).changes) staged.put(change.path, change.after);
    const text = textOf(staged, path);
    assert.ok(text.includes(`# Keep  me.${end}`) && text.includes(`---${end}Keep\tme too. ${end}`));
    assert.doesNotMatch(text.trimStart().replaceAll(end, ''), /[\r\n]/);
    assert.deepEqual(planSafeFixes(new Workspace(staged), () => true).changes, []);
  }));
