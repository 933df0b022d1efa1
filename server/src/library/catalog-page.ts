import { plan, type Plan } from '../changes/plan';
import { withBlock } from '../documents/marked-block';
import { KIND_NOUNS } from '../hosts';
import { compareText } from '../support/collections';
import { isInHome, isOutside } from '../support/paths';
import { capitalize, shorten } from '../support/wording';
import type { Artifact } from '../workspace/artifact';
import { copyOf, nameOf } from '../workspace/identity';
import { privacyOf } from '../workspace/privacy';
import type { Workspace } from '../workspace/workspace';

const PAGE = 'CATALOG.md';
const KINDS = ['skill', 'command', 'agent', 'rule'] as const;

/** Nothing in a description may become a link, markup or a new cell. */
const asText = (text: string): string => shorten(text, 400).replace(/[\\`*_[\]<>|&]/g, '\\$&');

/** A page for people. What stands outside its marked block is kept. */
export function planCatalogPage(workspace: Workspace): Plan {
  const rowOf = (artifact: Artifact): string => {
    const link = artifact.path
      .split('/')
      .map(encodeURIComponent)
      .join('/')
      .replaceAll('(', '%28')
      .replaceAll(')', '%29');
    const document = workspace.document(artifact.path);
    const about = document?.frontmatter.text('description') ?? document?.markdown.headings[0]?.title ?? '';
    return `| [${asText(nameOf(workspace, artifact))}](${link}) | ${asText(about)} |`;
  };
  const shared = workspace.inventory.artifacts
    .filter(({ path }) => !isInHome(path) && !isOutside(workspace.tree.realPath(path)))
    .filter((artifact) => !copyOf(workspace, artifact) && !privacyOf(workspace).isPrivate(artifact.path))
    .sort((a, b) => compareText(nameOf(workspace, a), nameOf(workspace, b)));
  const sections = KINDS.flatMap((kind) => {
    const rows = shared.filter((artifact) => artifact.kind === kind).map(rowOf);
    return rows.length
      ? [
          `## ${capitalize(KIND_NOUNS[kind])}s`,
          '',
          '| Name | What it is for |',
          '| --- | --- |',
          ...rows,
        ].join('\n')
      : [];
  });
  return plan(workspace, `Write ${PAGE}`, (staged) => {
    const text = staged.textAt(PAGE) ?? '# Skills and rules\n';
    staged.putText(
      PAGE,
      withBlock(text, 'catalog', sections.join('\n\n') || 'There are no skills or rules yet.'),
    );
  });
}
