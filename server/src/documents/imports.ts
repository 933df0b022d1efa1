import type { Imports } from '../hosts/types';
import { memoize } from '../support/collections';
import type { Document } from './document';
import { spanAt, type Span } from './text';

/** An `@path` in running text, as its author meant it. */
export interface Import {
  path: string;
  span: Span;
  /** What stands between white space and the `@`, such as a bracket. */
  opener: string;
  /** What follows the path without a space, such as a full stop. */
  punctuation: string;
  /** It ends in `#part`, or holds `\ `. */
  hasAnchorOrEscape: boolean;
}

export const importsIn = memoize((document: Document): Import[] =>
  [...document.text.matchAll(/(?<=^|\s)([(*_"'[{<]{0,3}|[\w*]{1,30}:)@((?:\\ |\S){1,300})/g)].flatMap(
    (match) => {
      const { 1: opener = '', 2: word = '' } = match;
      const at = match.index + opener.length;
      // The label of a link leads the agent to the file, imported or not.
      if (!document.isProse(at) || word.includes('](')) return [];
      const [bare = ''] = word.split('#');
      const written = bare.replace(
        opener.includes('_') ? /[.,;:!?)\]}>*"'_]{1,4}$/ : /[.,;:!?)\]}>*"']{1,4}$/,
        '',
      );
      const path = written.replaceAll('\\ ', ' ');
      if (!/^[\p{L}\p{N}_.~/]/u.test(path)) return [];
      return {
        path,
        span: spanAt(at + 1, written.length),
        opener,
        punctuation: bare.slice(written.length),
        hasAnchorOrEscape: bare !== word || path !== written,
      };
    },
  ),
);

/** What about the way it is written keeps the host from following an import. */
export function obstacleTo(
  one: Import,
  rules: Imports,
): 'opener' | 'start' | 'punctuation' | 'form' | undefined {
  if (one.opener && !rules.opensAfter?.test(one.opener)) return 'opener';
  if (rules.startsWith?.test(one.path) === false) return 'start';
  if (one.punctuation && !rules.closers?.test(one.punctuation)) return 'punctuation';
  return one.hasAnchorOrEscape && !rules.readsAnchorsAndEscapes ? 'form' : undefined;
}
