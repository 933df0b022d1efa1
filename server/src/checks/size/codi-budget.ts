import type { Document } from '../../documents/document';
import { groupBy, memoize, sum } from '../../support/collections';
import { child } from '../../support/paths';
import { formatNumber } from '../../support/wording';
import { hostOf } from '../../workspace/artifact';
import { CONFIG_PATH } from '../../workspace/config';
import type { Check } from '../check';

const bodyLength = memoize(
  (document: Document): number => document.body.trim().replaceAll('\r\n', '\n').length,
);
const isBuiltIn = (document: Document): boolean => document.frontmatter.text('managed_by') === 'codi';

export const codiBudget: Check = {
  code: 'size/codi-budget',
  summary: "A Codi source is over Codi's 6,000 characters, or all of them together over 12,000.",
  why: "Codi warns at these sizes, as some agents cut their instructions. Codi's own templates are info.",
  remedy:
    'Split the source, or move its detail into reference files. Remove the sources that the project does not need.',
  example: {
    [CONFIG_PATH]: '{ "version": 1, "limits": { "codiSourceCharacters": 20 } }\n',
    '.codi/rules/money.md':
      '---\nname: money\ndescription: Money\n---\n\nStore every amount as integer cents.\n',
  },

  *artifact({ workspace, artifact, document, frontmatter }) {
    const most = workspace.config.limits.codiSourceCharacters;
    if (hostOf(artifact) !== 'codi' || bodyLength(document) <= most) return;
    yield {
      span: frontmatter.get('name')?.span,
      severity: isBuiltIn(document) ? 'info' : 'warning',
      message: `The body has ${formatNumber(bodyLength(document))} characters, and Codi warns above ${formatNumber(most)}. Split it, or move detail into references.`,
    };
  },

  *library(workspace) {
    if (workspace.inventory.codiProjects.length === 0) return;
    const most = workspace.config.limits.codiTotalCharacters;
    const sources = workspace.inventory.artifacts.filter((artifact) => hostOf(artifact) === 'codi');
    for (const [scope, group] of groupBy(sources, (source) => source.scope)) {
      const documents = group.flatMap(({ path }) => workspace.document(path) ?? []);
      const total = sum(documents.map(bodyLength));
      if (total <= most) continue;
      const own = sum(documents.filter((document) => !isBuiltIn(document)).map(bodyLength));
      const manifest = child(scope, '.codi/codi.yaml');
      yield {
        path: workspace.tree.isFile(manifest) ? manifest : group[0].path,
        severity: own > most ? 'warning' : 'info',
        message: `Codi's sources have ${formatNumber(total)} characters in total, and Codi warns above ${formatNumber(most)}. Remove what the project does not need.`,
      };
    }
  },
};
