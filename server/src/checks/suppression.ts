import { edit } from '../changes/operations';
import type { Document } from '../documents/document';
import { syntaxOf } from '../documents/document';
import { insertion, spanContaining, touches } from '../documents/text';
import { memoize } from '../support/collections';
import { kept } from '../workspace/cache/kept';
import type { Workspace } from '../workspace/workspace';
import { unsafeFix, type Fix } from './check';
import type { Finding } from './finding';

const COMMENT =
  /(<!--|#|\/\/) {0,3}skillwright-ignore(-file)?((?:[ ,]{1,3}[a-z]+(?:\/[a-z*-]*[a-z*])?(?=[ ,\r\n]|-->|$)){1,20})/g;

/** Whether `pattern`, a code, a family or `family/*`, stands for `code`. */
export function coversCode(pattern: string, code: string): boolean {
  return pattern === code || code.startsWith(`${pattern.replace(/\/\*$/, '')}/`);
}

/** The first and last line of what a comment cannot go inside: a field, a fence or a table. */
function blockAt(document: Document, line: number): [first: number, last: number] {
  const { start } = document.lineSpan(line);
  const entry = document.frontmatter.entries.find(
    ({ keySpan, span }) => document.lineAt(keySpan.start) <= line && start <= span.end,
  );
  if (entry) return [document.lineAt(entry.keySpan.start), document.lineAt(entry.span.end)];
  if (document.syntax !== 'markdown') return [line, line];
  const fence = document.markdown.fences.find((one) => touches(one, start));
  if (fence) return [fence.firstLine, document.lineAt(fence.end)];
  const isRow = (index: number): boolean => document.lineText(index).trimStart().startsWith('|');
  let first = line;
  let last = line;
  while (isRow(line) && isRow(first - 1)) first--;
  while (isRow(line) && isRow(last + 1)) last++;
  return [first, last];
}

const suppressionsIn = memoize((document: Document): { codes: string[]; lines: [number, number] }[] => {
  if (!document.text.includes('skillwright-ignore')) return [];
  let covered = 0;
  return [...document.text.matchAll(COMMENT)]
    .slice(0, 2000)
    .flatMap(({ 2: isForFile, 3: codes = '', index }) => {
      const isShown =
        document.syntax === 'markdown' &&
        index >= document.bodyStart &&
        !spanContaining(document.markdown.comments, index);
      if (isShown) return [];
      let line = Math.max(covered, document.lineAt(index));
      const isAlone = (at: number): boolean =>
        /^\s*(?:(?:<!--|#|\/\/) *skillwright-ignore|$)/.test(document.lineText(at).slice(0, 200));
      while (isAlone(line) && line < document.lines.length - 1) line++;
      covered = line;
      return {
        codes: codes.split(/[ ,]+/).filter(Boolean),
        lines: isForFile ? [0, Infinity] : blockAt(document, line),
      };
    });
});

export const hasSuppressions = kept(
  'suppressions',
  (workspace, { path }): boolean => workspace.document(path)?.text.includes('skillwright-ignore') ?? false,
);

export function isSuppressed(workspace: Workspace, { path, code, range }: Finding): boolean {
  const artifact = workspace.inventory.byPath.get(path);
  if (artifact && !hasSuppressions(workspace, artifact)) return false;
  const document = commentStyleOf(path) && workspace.document(path);
  const { line } = range.start;
  return (
    !!document &&
    suppressionsIn(document).some(
      ({ codes, lines }) =>
        lines[0] <= line && line <= lines[1] && codes.some((one) => coversCode(one, code)),
    )
  );
}

function commentStyleOf(path: string): '<!--' | '#' | '//' | undefined {
  if (syntaxOf(path) === 'markdown') return '<!--';
  if (/\.(?:ya?ml|toml|py|sh|bash|zsh|rb|ps1)$/.test(path)) return '#';
  return /\.[cm]?[jt]s$/.test(path) ? '//' : undefined;
}

/** Comments that silence the finding, where it is and in the whole file. */
export function suppressionFixes(workspace: Workspace, { path, code, range }: Finding): Fix[] {
  const style = commentStyleOf(path);
  const document = style && workspace.document(path);
  if (!document) return [];
  const {
    text,
    frontmatter: { block },
  } = document;
  const comment = (opener: string, scope = ''): string =>
    `${opener} skillwright-ignore${scope} ${code}${opener === '<!--' ? ' -->' : ''}`;
  const [first] = blockAt(document, range.start.line);
  const { start } = document.lineSpan(first);
  const indent = /^[ \t]*/.exec(document.lineText(first))?.[0] ?? '';
  const isInFields = block !== undefined && start >= block.inner.start && start < block.inner.end;
  const here = insertion(text, start, `${indent}${comment(isInFields ? '#' : style)}\n`);
  const atEnd = insertion(text, text.trimEnd().length, `\n\n${comment(style, '-file')}`);
  // A comment would move the line at which a size is passed, and nothing may come before the frontmatter.
  const hasPlace = first > 0 && !code.startsWith('size/') && !/\\$/.test(document.lineText(first - 1));
  return [
    ...(hasPlace ? [unsafeFix(`Ignore ${code} here`, edit(path, here))] : []),
    unsafeFix(`Ignore ${code} in this file`, edit(path, atEnd)),
  ];
}
