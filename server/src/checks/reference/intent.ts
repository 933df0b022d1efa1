import type { Document } from '../../documents/document';
import type { Reference } from '../../documents/references';
import { clueOf } from '../../support/clues';
import { memoize } from '../../support/collections';
import { child, contains, extension, isMarkdown, isOutside, join, relative } from '../../support/paths';
import { folderOf } from '../../workspace/artifact';
import { BUNDLE_FOLDERS } from '../../workspace/bundle';
import { isUnseen } from '../../workspace/moves';
import { ignoringIn } from '../../workspace/questions';
import type { Origin } from '../../workspace/resolve';
import type { Page } from '../pages';
import { cueFor, isPlaceholder } from './cues';

// Tells a path that the agent is meant to follow from a sample, a placeholder or an output.

const SAMPLE_PAGE =
  /(?:^|\/)(?:assets|templates?|examples?|samples?|fixtures|expected[-_]outputs?)\/|(?:template|example|sample)s?[^/]*$/i;

export function isSamplePage({ artifact, path }: Origin): boolean {
  return path !== artifact.path && SAMPLE_PAGE.test(relative(folderOf(artifact), path));
}

export const isIllustration = ({ document }: Page, reference: Reference): boolean =>
  cueFor(document, reference) !== undefined;

/** The conventional folder of a skill that a path starts with, whether the skill has it or not. */
export function bundleFolderOf(
  { workspace, artifact }: Pick<Origin, 'workspace' | 'artifact'>,
  { path }: Reference,
): string | undefined {
  const [first = '', ...rest] = path.replace(/^\.\//, '').split('/');
  if (artifact.kind !== 'skill' || !BUNDLE_FOLDERS.includes(first) || !extension(rest.join('/')))
    return undefined;
  // A linked file was written for another place.
  return workspace.tree.entry(artifact.path)?.isLink ? undefined : child(folderOf(artifact), first);
}

/** Whether it could name a real file at all. `target` is where it was looked for. */
export function couldExist(page: Page, { path, form }: Reference, target: string): boolean {
  if (isPlaceholder(path) || isOutside(target) || ignoringIn(page.workspace).isIgnored(target)) return false;
  const isBundled = page.artifact.kind === 'skill' && contains(folderOf(page.artifact), target);
  const places = [target, ...(path.startsWith('..') ? [] : [join(page.artifact.scope, path)])];
  if (!isBundled && places.some((place) => isUnseen(page.workspace, place, page.path))) return false;
  if (form !== 'link') return true;
  // Without an extension it is a web route or a word that stands for an address.
  const isFile = path.startsWith('/') ? isMarkdown(path) : /\.\w{1,8}$|\/$|^\.\.?\//.test(path);
  return isFile && !/^[\w.-]+(?:@[\w.-]+|\.(?:com|org|net|io|dev|ai|app))(?:\/|$)/.test(path);
}

const LINK = /\](?:\((?!https?:)|: (?<=^ {0,3}\[[^\]\n]{1,200}\]: ))/m;
const ROOT_CLUE = clueOf('reference/', 'references/', 'reference\\', 'references\\', 'CLAUDE_', '[[/', '[[ ');
const ROOT = /references?[/\\]|CLAUDE_|\[\[ {0,9}\//;

const holdsLinks = memoize(
  (document: Document): boolean =>
    LINK.test(document.text) || (document.has(ROOT_CLUE) && ROOT.test(document.text)),
);

/** A page without a link or a rooted path holds no reference that must exist, and need not be parsed for one. */
export const mayHoldLinks = ({ document }: Page): boolean => holdsLinks(document);
