import { edit, type Operation } from '../changes/operations';
import { spellingOf } from '../documents/references';
import type { TextEdit } from '../documents/text';
import { groupBy } from '../support/collections';
import { baseName, contains, isMarkdown, isOutside, join, parent, relative } from '../support/paths';
import { nestedRepositoryOf } from '../workspace/repositories';
import type { Workspace } from '../workspace/workspace';
import { pageAt, usagesIn, usagesOf, type Usage } from './usages';

/** The edit that makes a path lead to `target`, from a page that is then at `pagePath`. It keeps the folder that the path starts from. */
export function relink(
  { page, span, target: old, reference }: Usage,
  target: string,
  pagePath = page.path,
): TextEdit[] {
  const at = reference?.span ?? span;
  const raw = page.document.slice(at);
  const written = join((reference?.path ?? raw).replace(/^\//, ''));
  const base =
    !written.startsWith('..') && `/${old}`.endsWith(`/${written}`)
      ? old.slice(0, -written.length).replace(/\/$/, '')
      : parent(page.path);
  const isFromPage = base === parent(page.path) && !reference?.root && !raw.startsWith('/');
  const path = relative(isFromPage ? parent(pagePath) : base, target);
  if (!raw || path === written) return [];
  const lead = /^\.?\//.exec(raw)?.[0] ?? '';
  const spelt = reference ? spellingOf(page.document, reference, path) : path.replaceAll(' ', '\\ ');
  return [{ ...at, text: `${path.startsWith('..') ? '' : lead}${spelt}${raw.endsWith('/') ? '/' : ''}` }];
}

/** The edits that keep references alive when files or folders move. */
export function relinkForMoves(
  workspace: Workspace,
  moves: readonly { from: string; to: string }[],
): Operation[] {
  const moved = (path: string): string => {
    const move = moves.find(({ from }) => contains(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const inward = usagesOf(
    workspace,
    moves.map(({ from }) => baseName(from)),
    (target) => moved(target) !== target,
  );
  const outward = moves
    .flatMap(({ from }) => (isMarkdown(from) ? (pageAt(workspace, from) ?? []) : []))
    .flatMap(usagesIn);
  const usages = [...inward, ...outward.filter(({ target }) => moved(target) === target)].filter(
    ({ by, page, reference }) => {
      // What moves together with its skill needs no change.
      const isCarried =
        page.artifact.kind === 'skill' &&
        moved(page.artifact.path) !== page.artifact.path &&
        !reference?.path.startsWith('..');
      const repository = nestedRepositoryOf(workspace.tree, page.path);
      const isOurs =
        !isOutside(page.path) && (!repository || moves.some(({ from }) => contains(repository, from)));
      return by !== 'name' && !isCarried && isOurs && page.document.encoding !== 'unknown';
    },
  );
  return [...groupBy(usages, ({ page }) => page.path)].flatMap(([path, own]) => {
    const edits = own.flatMap((usage) => relink(usage, moved(usage.target), moved(path)));
    return edits.length ? edit(path, ...edits) : [];
  });
}
