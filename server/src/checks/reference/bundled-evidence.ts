import { referencesIn, type Reference } from '../../documents/references';
import { passageAround } from '../../documents/surroundings';
import { touches } from '../../documents/text';
import { baseName, contains } from '../../support/paths';
import type { Severity } from '../../support/severity';
import { folderOf } from '../../workspace/artifact';
import { skillFilesEndingIn } from '../../workspace/bundle';
import { isProjectOwn } from '../../workspace/identity';
import { fateInGit, pathsEndingIn } from '../../workspace/moves';
import { resolveReference } from '../../workspace/resolve';
import type { Page } from '../pages';
import { cueFor, isRun } from './cues';
import { bundleFolderOf } from './intent';

/** Whether the same paragraph, list or table names a file that the skill does ship. */
function hasShippedNeighbour(page: Page, { span }: Reference): boolean {
  const passage = passageAround(page.document, span.start);
  return referencesIn(page.document).some((other) => {
    if (!touches(passage, other.span.start) || !bundleFolderOf(page, other)) return false;
    const { status, path } = resolveReference(page, other);
    return status === 'found' && contains(folderOf(page.artifact), path);
  });
}

/** A page that gives bundled paths as samples, as a guide to writing skills does, may mean any of them so. */
function teachesByExample(page: Page): boolean {
  const samples = referencesIn(page.document).filter(
    (one) =>
      bundleFolderOf(page, one) &&
      cueFor(page.document, one) === 'sample' &&
      resolveReference(page, one).status === 'missing',
  );
  return samples.length > 1;
}

/** The one other skill's file that has the very path, as when a step was copied from there. */
export function inOtherSkill({ workspace }: Page, { path }: Reference): string | undefined {
  const written = path.replace(/^\.\//, '');
  const [file, ...more] = skillFilesEndingIn(workspace, written);
  return more.length ? undefined : file;
}

/**
 * How sure it is that a missing `scripts/x.py` or `references/y.md` should ship with the skill.
 * It may as well be a sample, or a file of the project in which the skill is used.
 */
export function severityOfBundled(page: Page, reference: Reference, target: string): Severity | undefined {
  const { workspace, artifact, document } = page;
  const folder = bundleFolderOf(page, reference);
  const cue = folder && cueFor(document, reference);
  if (!folder || (cue && cue !== 'heading')) return undefined;
  if (hasShippedNeighbour(page, reference) || fateInGit(workspace, target)) return 'warning';
  if (teachesByExample(page)) return undefined;
  const hasFolder = workspace.tree.isFolder(folder);
  const isPage = baseName(folder).startsWith('reference');
  if (page.path !== artifact.path) return isPage && hasFolder && !cue ? 'warning' : undefined;
  if (cue) return hasFolder ? 'info' : undefined;
  if (hasFolder || isPage) return 'warning';
  const written = reference.path.replace(/^\.\//, '');
  const isScript =
    baseName(folder) === 'scripts' && (reference.form === 'code' || isRun(document, reference));
  if (inOtherSkill(page, reference)) return isScript && /[-_]/.test(baseName(written)) ? 'warning' : 'info';
  if (!isScript || pathsEndingIn(workspace, written).length) return undefined;
  if (!isRun(document, reference)) return isProjectOwn(artifact) ? 'info' : undefined;
  // Here the project is known, and does not have it either.
  return isProjectOwn(artifact) ? 'warning' : 'info';
}
