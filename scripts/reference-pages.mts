import { CHECK_FAILED, type Check, type Fix } from '../server/src/checks/check';
import type { Finding } from '../server/src/checks/finding';
import { fixesFor } from '../server/src/checks/fixes';
import { CHECKS } from '../server/src/checks/index';
import { checkWorkspace } from '../server/src/checks/run';
import { MemoryFiles } from '../server/src/workspace/memory-files';
import { Workspace } from '../server/src/workspace/workspace';

const FAILED: Check = {
  code: CHECK_FAILED,
  summary: "One of Skillwright's checks failed on this file.",
  why: 'That is a bug in Skillwright. The other checks still ran.',
  remedy:
    'Report the bug, with the message and, if you can share it, the file. You do not need to change the file.',
  example: {},
  exampleInWords:
    'A check stops with an error on a SKILL.md that it was not written for. A warning on that file names the check and the error, and says that its findings are missing.',
};

export function findingsOfExample({ code, example }: Check): (Finding & { fixes: Fix[] })[] {
  const workspace = new Workspace(new MemoryFiles(example));
  return checkWorkspace(workspace)
    .filter((finding) => finding.code === code)
    .map((finding) => ({ ...finding, fixes: fixesFor(workspace, finding) }));
}

function shownFile([path, text]: [string, string]): string {
  const shown = text
    .replace('\ufeff', '<BOM>')
    .replace(/(.{200}).+/g, '$1…')
    .trimEnd();
  return `\`${path}\`${shown ? `\n\n\`\`\`\`text\n${shown}\n\`\`\`\`` : ' (empty)'}`;
}

function exampleOf(check: Check, finding: Finding | undefined): string[] {
  if (!finding) return check.exampleInWords ? [check.exampleInWords] : [];
  const { path, range, severity, message } = finding;
  return [
    ...Object.entries(check.example).map(shownFile),
    'Skillwright reports:',
    `\`\`\`text\n${path}:${range.start.line + 1} ${severity}: ${message}\n\`\`\``,
  ];
}

function shownFix({ title, safety }: Fix): string {
  const line = `- Quick fix: ${title}.`;
  return safety === 'safe' ? `${line} \`skillwright check --fix\` also applies it.` : line;
}

function pageOf(check: Check): string {
  const [finding] = findingsOfExample(check);
  const fixes = finding?.fixes.map(shownFix) ?? [];
  const paragraphs = [
    `# ${check.code}`,
    `${check.summary} ${check.why}`,
    '## Example',
    ...exampleOf(check, finding),
    '## What to do',
    check.remedy,
    ...(fixes.length ? ['For the example above, the editor offers:', fixes.join('\n')] : []),
    '[All checks](../README.md)',
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

/** The text of each page under docs/checks, by path. */
export function referencePages(): Map<string, string> {
  const checks = [...CHECKS, FAILED].sort((a, b) => (a.code < b.code ? -1 : 1));
  const rows = checks.map(({ code, summary }) => `| [${code}](${code}.md) | ${summary} |\n`);
  const index = `# Checks\n\n\`npm run docs\` generates these pages from the checks.\n\n| Code | Fault |\n| --- | --- |\n${rows.join('')}`;
  return new Map([
    ['docs/checks/README.md', index],
    ...checks.map((check) => [`docs/checks/${check.code}.md`, pageOf(check)] as const),
  ]);
}
