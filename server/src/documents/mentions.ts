import { groupBy, memoize } from '../support/collections';
import { baseName } from '../support/paths';
import type { Document } from './document';

/** Every word that could name a file, in lower case. Generous on purpose: a mention keeps a file from being an orphan. */
export interface Mentions {
  /** Paths and file names, by their last segment. */
  paths: ReadonlyMap<string, readonly string[]>;
  /** Paths that end in a slash, a wildcard or a placeholder, up to that slash; and quoted words. */
  folders: ReadonlySet<string>;
  /** The parts of every word, split at dots and slashes, as an import names a module. */
  words: ReadonlySet<string>;
}

const WORD = /[\p{L}\p{N}_.@+/\\-]+/gu;

export const mentionsIn = memoize((document: Document): Mentions => {
  const text = document.text.toLowerCase();
  const paths = new Set<string>();
  const folders = new Set<string>();
  const words = new Set<string>();
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const next = text.charAt(index + word.length);
    if (!/[./\\@]/.test(word)) {
      words.add(word);
      if (/["'`]/.test(next) && text[index - 1] === next) folders.add(word);
      continue;
    }
    const path = word
      .replaceAll('\\_', '_')
      .replaceAll('\\', '/')
      .replace(/^(?:@|\.{0,2}\/){1,9}/, '')
      .replace(/\.{1,3}$/, '');
    const isCutShort = /[*{<$[]/.test(next);
    const folder = (isCutShort ? path.slice(0, path.lastIndexOf('/') + 1) : path).replace(/\/$/, '');
    if (isCutShort || word.includes('/')) folders.add(folder);
    paths.add(path.replace(/\/$/, ''));
    for (const part of path.split(/[./]/)) words.add(part);
  }
  return { paths: groupBy(paths, baseName), folders, words };
});
