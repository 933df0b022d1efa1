import assert from 'node:assert/strict';
import { StagedFiles } from '../../server/src/changes/staged-files';
import { checkWorkspace } from '../../server/src/checks/run';
import { decode } from '../../server/src/documents/encoding';
import { MemoryFiles } from '../../server/src/workspace/memory-files';
import { Workspace } from '../../server/src/workspace/workspace';

export const CLAUDE = '.claude/skills/pay/SKILL.md';
export const CODEX = '.agents/skills/pay/SKILL.md';
export const LOOSE = 'skills/pay/SKILL.md';
export const CONFIG = '.skillwright/config.json';
export const DESCRIPTION = 'Totals the monthly wages. Use when the user asks for the payroll.';

export const skill = ({
  name = 'pay',
  description = DESCRIPTION,
  fields = '',
  body = 'Collect the figures.',
} = {}) => `---\nname: ${name}\ndescription: ${description}\n${fields && `${fields}\n`}---\n\n${body}\n`;

export const workspaceOf = (files, options = {}) => new Workspace(new MemoryFiles(files), options);
export const textOf = (files, path) => decode(files.readBytes(path)).text;

export function afterFix(files, fix) {
  const staged = new StagedFiles(files);
  for (const operation of fix.operations) staged.carryOut(operation);
  return staged;
}

/** Takes the `[|…|]` marks out of the files, and lists each as "path: marked text". */
export function unmark(marked) {
  const marks = [];
  const files = Object.entries(marked).map(([path, content]) => {
    if (typeof content !== 'string') return [path, content];
    for (const [, text] of content.matchAll(/\[\|([^]*?)\|\]/g)) marks.push(`${path}: ${text}`);
    return [path, content.replace(/\[\||\|\]/g, '')];
  });
  return { files: Object.fromEntries(files), marks };
}

export function markOf(workspace, { path, range }) {
  const document = range.end.line + range.end.character ? workspace.document(path) : undefined;
  return `${path}: ${document?.text.slice(document.offsetAt(range.start), document.offsetAt(range.end)) ?? ''}`;
}

export function findingsOf(workspace, code) {
  const all = checkWorkspace(workspace);
  assert.deepEqual(
    all.filter((finding) => finding.code === 'discovery/check-failed'),
    [],
  );
  return all.filter((finding) => finding.code === code);
}
