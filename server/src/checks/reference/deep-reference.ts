import { baseName, isMarkdown, relative } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { reachedFiles } from '../../workspace/bundle';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

export const deepReference: Check = {
  code: 'reference/deep-reference',
  summary: 'A bundled page is reached only through another one.',
  why: 'Agents often read only the start of a page that they reach at second hand.',
  remedy: 'Link the page directly from SKILL.md, and say when the agent should read it.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill('', 'Read [the rates](rates.md).'),
    '.claude/skills/payroll/rates.md': 'See [the bands](bands.md).\n',
    '.claude/skills/payroll/bands.md': '# Bands\n',
  },
  *artifact({ workspace, artifact, path, frontmatter }) {
    if (artifact.kind !== 'skill') return;
    const deep = [...reachedFiles(workspace, artifact)].filter(
      ([file, from]) =>
        from !== path && isMarkdown(from) && isMarkdown(file) && !/readme|template/i.test(file),
    );
    if (deep.length === 0) return;
    const names = list(
      deep.map(([file]) => quote(relative(folderOf(artifact), file))),
      'and',
      3,
    );
    yield {
      span: frontmatter.get('name')?.span,
      severity: 'info',
      message: `Only other pages link to ${names}, so the agent may miss or skim ${deep.length > 1 ? 'them' : 'it'}. Link from here as well.`,
      related: deep
        .slice(0, 12)
        .map(([file, from]) => ({ path: from, message: `Links to ${baseName(file)}` })),
    };
  },
};
