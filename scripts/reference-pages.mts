import { CHECK_FAILED } from '../server/src/checks/check';
import { CHECKS } from '../server/src/checks/index';
import { checkWorkspace } from '../server/src/checks/run';
import { MemoryFiles } from '../server/src/workspace/memory-files';
import { Workspace } from '../server/src/workspace/workspace';

const FAILED = {
  code: CHECK_FAILED,
  summary: 'A check of ours failed on this file.',
  why: 'That is a bug in Skillwright. The other checks still ran.',
  example: {},
};

export const findingsOfExample = ({ code, example }) =>
  checkWorkspace(new Workspace(new MemoryFiles(example))).filter((finding) => finding.code === code);

function pageOf(check) {
  const [finding] = findingsOfExample(check);
  const files = Object.entries<string>(check.example).map(([path, text]) => {
    const shown = text
      .replace('\ufeff', '<BOM>')
      .replace(/(.{200}).+/g, '$1…')
      .trimEnd();
    return `\`${path}\`${shown ? `\n\n\`\`\`\`text\n${shown}\n\`\`\`\`` : ' (empty)'}`;
  });
  const example = finding && [
    '## Example',
    ...files,
    `\`\`\`text\n${finding.path}:${finding.range.start.line + 1} ${finding.severity}: ${finding.message}\n\`\`\``,
    ...finding.fixes.map(({ title, safety }) => `Fix (${safety}): ${title}`),
  ];
  return `${[`# ${check.code}`, `${check.summary} ${check.why}`, ...(example ?? []), '[All checks](../README.md)'].join('\n\n')}\n`;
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
