import { memoize } from '../support/collections';
import type { Document } from './document';
import { spanAt, type Span } from './text';

/** An `@path` in running text. */
export interface Import {
  path: string;
  span: Span;
  /** What follows the path without a space, such as a full stop. */
  punctuation: string;
}

export const importsIn = memoize((document: Document): Import[] =>
  [...document.text.matchAll(/(?<=^|\s)@((?:\\ |\S){1,300})/g)].flatMap(({ 1: word = '', index }) => {
    if (!document.isProse(index)) return [];
    const [bare = ''] = word.split('#');
    const written = bare.replace(/[.,;:!?)*"']{1,4}$/, '');
    const path = written.replaceAll('\\ ', ' ');
    return /^[\p{L}\p{N}_.~/]/u.test(path)
      ? { path, span: spanAt(index + 1, written.length), punctuation: bare.slice(written.length) }
      : [];
  }),
);
