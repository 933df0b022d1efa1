import { edit } from '../../changes/operations';
import { referencesIn, spellingOf, type Reference } from '../../documents/references';
import { groupBy } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, child, isMarkdown, join, parent, relative, stem } from '../../support/paths';
import type { Severity } from '../../support/severity';
import { capitalize, quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { bundledFiles } from '../../workspace/bundle';
import { fateInGit, fateOf, pathsEndingIn } from '../../workspace/moves';
import { resolveReference } from '../../workspace/resolve';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check, type Report } from '../check';
import { pagesOf, type Page } from '../pages';
import { worstOf } from '../verdict';
import { inOtherSkill, severityOfBundled } from './bundled-evidence';
import { cueFor } from './cues';
import { bundleFolderOf, couldExist, isIllustration, isSamplePage, mayHoldLinks } from './intent';

interface Dead {
  reference: Reference;
  /** Where it was looked for. */
  target: string;
  severity: Severity;
}

/** The file that `target` is probably a slip for, or has become. */
function fileMeant({ workspace, artifact, path }: Page, { reference, target }: Dead): string | undefined {
  const { tree } = workspace;
  const respelt = likelyMisspelling(baseName(target), tree.entries(parent(target)).keys());
  const bundled = artifact.kind === 'skill' ? [artifact.path, ...bundledFiles(workspace, artifact)] : [];
  const only = (files: readonly string[]): string | undefined =>
    files.length === 1 && files[0] !== path ? files[0] : undefined;
  const withoutSteps = join(reference.path.replace(/^(?:\.{0,2}\/)+/, ''));
  const isLink = reference.form === 'link' && !bundleFolderOf({ workspace, artifact }, reference);
  return (
    fateInGit(workspace, target)?.to ??
    (respelt && child(parent(target), respelt)) ??
    (isLink && withoutSteps.includes('/') ? only(pathsEndingIn(workspace, withoutSteps)) : undefined) ??
    only(bundled.filter((file) => baseName(file) === baseName(target) && file !== path)) ??
    (isLink ? fateOf(workspace, target)?.to : undefined)
  );
}

function adviceOn(page: Page, reference: Reference, meant: string | undefined): string {
  if (meant) return `Did you mean ${quote(meant)}?`;
  const other = bundleFolderOf(page, reference) && inOtherSkill(page, reference);
  return other
    ? `Another skill has it, as ${quote(other)}. Copy it here, or name that skill.`
    : 'Correct the path, or add the file.';
}

/** One path, however often the page names it. */
function reportOn(page: Page, [dead, ...repeats]: [Dead, ...Dead[]]): Report {
  const { reference, target, severity } = dead;
  const file =
    reference.root === 'plugin' || reference.root === 'project' ? undefined : fileMeant(page, dead);
  const meant =
    file && relative(reference.form === 'link' ? parent(page.path) : folderOf(page.artifact), file);
  const written = meant && spellingOf(page.document, reference, meant);
  const text = isMarkdown(target) ? `# ${capitalize(stem(target).replace(/[-_]/g, ' '))}\n` : '';
  const spans = [dead, ...repeats].map((one) => one.reference.span);
  const canCreate = /\.\w+$/.test(target) && !page.workspace.tree.entry(target);
  const fault =
    severity === 'info' && reference.form !== 'link'
      ? 'does not ship with the skill, so it works only in a project that has it'
      : 'does not exist, so the agent cannot follow it';
  return {
    path: page.path,
    span: reference.span,
    severity: worstOf([dead, ...repeats])?.severity ?? 'info',
    related: spans.slice(1, 13).map((span) => ({ path: page.path, span, message: 'Also mentioned here' })),
    message: `${quote(reference.path)} ${fault}. ${adviceOn(page, reference, meant)}`,
    fixes: [
      ...(written
        ? [
            unsafeFix(
              `Change it to ${written}`,
              edit(page.path, ...spans.map((span) => ({ ...span, text: written }))),
            ),
          ]
        : []),
      ...(canCreate ? [unsafeFix(`Create ${reference.path}`, { type: 'create', path: target, text })] : []),
    ],
  };
}

function severityOfLink(page: Page, reference: Reference, target: string): Severity | undefined {
  if (isIllustration(page, reference)) return undefined;
  // Pages that were copied from a website keep its routes, which have no ending.
  const isRoute = reference.form === 'link' && !/\.\w{1,8}$|\/$/.test(reference.path);
  if (!isRoute || fateInGit(page.workspace, target)) return 'warning';
  return page.workspace.tree.isFile(`${target}.md`) ? undefined : 'info';
}

function deadIn(page: Page): Dead[] {
  const references = referencesIn(page.document);
  // What the page tells the agent to write is there by the time it is named again.
  const isWritten = ({ path }: Reference): boolean =>
    references.some((other) => other.path === path && cueFor(page.document, other) === 'output');
  return references.flatMap((reference) => {
    const isExplicit = reference.form === 'link' || reference.form === 'rooted';
    if (!isExplicit && !bundleFolderOf(page, reference)) return [];
    const { status, path: target } = resolveReference(page, reference);
    if (status !== 'missing' || !couldExist(page, reference, target) || isWritten(reference)) return [];
    const severity = isExplicit
      ? severityOfLink(page, reference, target)
      : severityOfBundled(page, reference, target);
    return severity ? { reference, target, severity } : [];
  });
}

/** More paths than this into one missing folder are one fault. */
const MOST_APART = 4;

export const deadPath: Check = {
  code: 'reference/dead-path',
  summary: 'A link or a bundled path leads to nothing.',
  why: 'The agent goes on without the file, or invents its content. Samples, placeholders and outputs are left alone. A script that may belong to the user’s project is a note.',
  remedy: 'Correct the path, add the missing file, or remove the mention.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill('', 'Read [the rates](references/rate.md).'),
    '.claude/skills/payroll/references/rates.md': '# Rates\n',
  },

  *artifact(subject) {
    const { tree } = subject.workspace;
    for (const page of pagesOf(subject).filter((one) => one.path === subject.path || mayHoldLinks(one))) {
      if (isSamplePage(page)) continue;
      for (const [folder, group] of groupBy(deadIn(page), ({ target }) => parent(target))) {
        const paths = groupBy(group, ({ reference: { form, path } }) => `${form === 'link'} ${path}`);
        if (paths.size <= MOST_APART || tree.isFolder(folder)) {
          for (const same of paths.values()) yield reportOn(page, same);
          continue;
        }
        const [{ reference }, ...others] = group;
        yield {
          path: page.path,
          span: reference.span,
          severity: worstOf(group)?.severity ?? 'info',
          message: `The folder ${quote(`${parent(reference.path)}/`)} does not exist, so the agent cannot follow this and ${others.length} more paths into it. Correct them, or add the folder.`,
          related: others.map(({ reference: { span, path } }) => ({ path: page.path, span, message: path })),
        };
      }
    }
  },
};
