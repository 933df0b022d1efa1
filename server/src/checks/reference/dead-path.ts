import { edit } from '../../changes/operations';
import { referencesIn, type Reference } from '../../documents/references';
import { groupBy } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, child, isMarkdown, parent, relative, stem } from '../../support/paths';
import { capitalize, quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { bundledFiles } from '../../workspace/bundle';
import { resolveReference } from '../../workspace/resolve';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check, type Report } from '../check';
import { pagesOf, type Page } from '../pages';
import { isBundledPath, isMeantToExist, mayHoldLinks } from './intent';

/** How `page` would write the path to the file that `target` is probably a slip for. */
function likelyMeant(
  { workspace, artifact, path }: Page,
  reference: Reference,
  target: string,
): string | undefined {
  const bundled = artifact.kind === 'skill' ? [artifact.path, ...bundledFiles(workspace, artifact)] : [];
  const moved = bundled.filter((file) => baseName(file) === baseName(target) && file !== path);
  const respelt = likelyMisspelling(baseName(target), workspace.tree.entries(parent(target)).keys());
  const file = respelt ? child(parent(target), respelt) : moved.length === 1 ? moved[0] : undefined;
  if (!file || reference.root === 'plugin' || reference.root === 'project') return undefined;
  return relative(reference.form === 'link' ? parent(path) : folderOf(artifact), file);
}

function reportOn(page: Page, reference: Reference, target: string): Report {
  const meant = likelyMeant(page, reference, target);
  const written = meant && (reference.form === 'link' ? meant.replaceAll(' ', '%20') : meant);
  const text = isMarkdown(target) ? `# ${capitalize(stem(target).replace(/[-_]/g, ' '))}\n` : '';
  const canCreate = /\.\w+$/.test(target) && !page.workspace.tree.entry(target);
  return {
    path: page.path,
    span: reference.span,
    severity: 'warning',
    message: `${quote(reference.path)} does not exist, so the agent cannot follow it. ${meant ? `Did you mean ${quote(meant)}?` : 'Correct the path, or add the file.'}`,
    fixes: [
      ...(written
        ? [unsafeFix(`Change it to ${written}`, edit(page.path, { ...reference.span, text: written }))]
        : []),
      ...(canCreate ? [unsafeFix(`Create ${reference.path}`, { type: 'create', path: target, text })] : []),
    ],
  };
}

/** More paths than this into one missing folder are one fault. */
const MOST_APART = 4;

export const deadPath: Check = {
  code: 'reference/dead-path',
  summary: 'A link or a bundled path leads to nothing.',
  why: 'The agent goes on without the file, or invents its content. Samples, placeholders and outputs are left alone.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill('', 'Read [the rates](references/rate.md).'),
    '.claude/skills/payroll/references/rates.md': '# Rates\n',
  },

  *artifact(subject) {
    const { tree } = subject.workspace;
    for (const page of pagesOf(subject).filter((one) => one.path === subject.path || mayHoldLinks(one))) {
      const dead = referencesIn(page.document).flatMap((reference) => {
        if (reference.form !== 'link' && reference.form !== 'rooted' && !isBundledPath(page, reference))
          return [];
        const { status, path: target } = resolveReference(page, reference);
        return status === 'missing' && isMeantToExist(page, reference, target) ? { reference, target } : [];
      });
      for (const [folder, group] of groupBy(dead, ({ target }) => parent(target))) {
        if (group.length <= MOST_APART || tree.isFolder(folder)) {
          for (const { reference, target } of group) yield reportOn(page, reference, target);
          continue;
        }
        const [{ reference }, ...others] = group;
        yield {
          path: page.path,
          span: reference.span,
          severity: 'warning',
          message: `The folder ${quote(`${parent(reference.path)}/`)} does not exist, so the agent cannot follow this and ${others.length} more paths into it. Correct them, or add the folder.`,
          related: others.map(({ reference: { span, path } }) => ({ path: page.path, span, message: path })),
        };
      }
    }
  },
};
