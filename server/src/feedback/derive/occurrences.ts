import type { Document } from '../../documents/document';
import { spanAt, touches, type Span } from '../../documents/text';
import { escapeRegExp } from '../../support/wording';
import { syncedSpanIn } from '../../workspace/sync-state';

/** Where `term` stands on its own: not within a longer word, a file name or an address. */
export function occurrences(document: Document, term: string): Span[] {
  const pattern = new RegExp(
    `(?<![\\p{L}\\p{N}_./@-])${escapeRegExp(term)}(?![\\p{L}\\p{N}_]|[./@-][\\p{L}\\p{N}])`,
    'giu',
  );
  const description = document.frontmatter.get('description')?.span;
  const synced = syncedSpanIn(document);
  return [...document.text.matchAll(pattern)]
    .filter(({ index }) => !synced || !touches(synced, index))
    .map((match) => spanAt(match.index, match[0].length))
    .filter(
      ({ start }) =>
        start >= document.bodyStart || (description && start >= description.start && start < description.end),
    );
}
