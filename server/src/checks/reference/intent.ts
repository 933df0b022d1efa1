import { headingAbove } from '../../documents/markdown';
import type { Reference } from '../../documents/references';
import { child, extension, isMarkdown, isOutside, relative } from '../../support/paths';
import { folderOf } from '../../workspace/artifact';
import { BUNDLE_FOLDERS } from '../../workspace/bundle';
import type { Origin } from '../../workspace/resolve';
import type { Page } from '../pages';

// Tells a path that the agent is meant to follow from a sample, a placeholder or an output.

const PLACEHOLDER =
  /[{}<>*$|…]|\.\.\.|\[.*\]|(?:^|\/)path[/-]to\b|(?:^|[/_-])(?:foo|bar|baz|xxx+|xyz|abc|your|my|some|yyyy|nnn+)(?:[/_.-]|$)|(?:^|\/)(?:x|file(?:name)?\d?|name|example|topic|url|link|path|skill-name)(?:\.\w+)?$/i;
const SAMPLE_PAGE =
  /(?:^|\/)(?:assets|templates?|examples?|samples?|fixtures|expected[-_]outputs?)\/|(?:template|example|sample)s?[^/]*$/i;
const SAMPLE_CUE =
  /\b(?:e\.g\.|for (?:example|instance)|examples?:|such as|like|bad:|good:|wrong:|instead of|not|never|no longer)\W*(?:\S+\s+){0,6}\S*$|[❌✅]/i;
const OUTPUT_CUE =
  /\b(?:creat(?:e|es|ed|ing)|writ(?:e|es|ten|ing)|sav(?:e|es|ed|ing)|generat(?:e|es|ed|ing)|outputs?|produc(?:e|es|ed)|emits?|exports?|adds?|stor(?:e|es|ed)|mov(?:e|es)|put|places?|scaffolds?|touch|mkdir|tee)\b(?:(?!\b(?:see|read|run|using|use|with|from|per|follow|load|via|by|based)\b)[^.;—])*$|(?:>|\s-o|--out\S*)\s*["'`]?$/i;
const OPTIONAL_CUE =
  /\b(?:if|when|unless|whether)\b(?:[^.]|\.\w){0,90}\b(?:exists?|present|available|missing|absent|has one|found)\b|\(optional\)|\bplanned\b|\bcoming soon\b/i;
const SAMPLE_SECTION = /\b(?:example|sample|template|anti-?pattern|output|structure|layout)s?\b/i;

export function isSamplePage({ artifact, path }: Origin): boolean {
  return path !== artifact.path && SAMPLE_PAGE.test(relative(folderOf(artifact), path));
}

export function isIllustration({ document }: Page, { span, form }: Reference): boolean {
  const line = document.lineSpan(document.lineAt(span.start));
  const before = document.text.slice(Math.max(line.start, span.start - 160), span.start);
  const around = before + document.text.slice(span.start, Math.min(line.end, span.end + 160));
  if (OPTIONAL_CUE.test(around)) return true;
  if (form === 'link') return /\b(?:e\.g\.|for example|example:|format:)\W*\[[^\]]*\]\($/i.test(before);
  if (OUTPUT_CUE.test(before)) return true;
  const section = headingAbove(document.markdown, span.start)?.title ?? '';
  return form !== 'rooted' && (SAMPLE_CUE.test(before) || SAMPLE_SECTION.test(section));
}

export function isBundledPath({ workspace, artifact, path: from }: Page, { path, form }: Reference): boolean {
  const [first = '', ...rest] = path.replace(/^\.\//, '').split('/');
  if (artifact.kind !== 'skill' || !BUNDLE_FOLDERS.includes(first) || !extension(rest.join('/')))
    return false;
  // A linked file was written for another place.
  if (workspace.tree.entry(artifact.path)?.isLink) return false;
  if (first.startsWith('reference')) return true;
  // `scripts/build.sh` may as well be a file of the project in which the skill is used.
  if (from !== artifact.path) return false;
  const isInstalledHere = artifact.placements.some(({ location }) => !location.base);
  return workspace.tree.isFolder(child(folderOf(artifact), first)) || (isInstalledHere && form === 'code');
}

/** Whether the author means a file that should be there. `target` is where it was looked for. */
export function isMeantToExist(page: Page, reference: Reference, target: string): boolean {
  const { path, form } = reference;
  if (isSamplePage(page)) return false;
  if (PLACEHOLDER.test(path) || isOutside(target) || page.workspace.inventory.isIgnored(target)) return false;
  if (form === 'link') {
    // Without an extension it is a web route or a word that stands for an address.
    const isFile = path.startsWith('/') ? isMarkdown(path) : /\.\w{1,8}$|\/$|^\.\.?\//.test(path);
    if (!isFile || /^[\w.-]+(?:@[\w.-]+|\.(?:com|org|net|io|dev|ai|app))(?:\/|$)/.test(path)) return false;
  } else if (form !== 'rooted' && !isBundledPath(page, reference)) return false;
  return !isIllustration(page, reference);
}

/** A page without any of these holds no reference that must exist, and need not be parsed for one. */
export const mayHoldLinks = ({ document }: Page): boolean =>
  /\]\((?!https?:)|^ {0,3}\[[^\]\n]{1,200}\]: |references?[/\\]|CLAUDE_|\[\[ {0,9}\//m.test(document.text);
