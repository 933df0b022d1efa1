import { groupBy } from '../support/collections';
import { baseName } from '../support/paths';
import type { Document } from './document';

/** Every word that could name a file, in lower case. Generous on purpose: a mention keeps a file from being an orphan. */
export interface Mentions {
  /** Paths and file names, by their last segment. */
  paths: ReadonlyMap<string, readonly string[]>;
  /** Paths that end in a slash, a wildcard or a placeholder, up to that slash; and quoted words. */
  folders: ReadonlySet<string>;
  /** The parts of words, split at dots and slashes, as an import names a module. */
  words: ReadonlySet<string>;
}

const LETTER = /[\p{L}\p{N}_+-]/u;
const IN_PATH = /[\p{L}\p{N}_.@+/\\-]/u;

/** Looks only around the `names` that are asked about, which are in lower case. */
export function mentionsIn(document: Document, names: Iterable<string>): Mentions {
  const text = document.text.toLowerCase().replaceAll('\\_', '_');
  const paths = new Set<string>();
  const folders = new Set<string>();
  const words = new Set<string>();
  for (const name of names) {
    for (let at = name ? text.indexOf(name) : -1, end; at >= 0; at = text.indexOf(name, end)) {
      end = at + name.length;
      if (LETTER.test(text.charAt(at - 1)) || LETTER.test(text.charAt(end))) continue;
      words.add(name);
      let start = at;
      while (at - start < 300 && IN_PATH.test(text.charAt(start - 1))) start--;
      while (end - at < 300 && IN_PATH.test(text.charAt(end))) end++;
      const word = text.slice(start, end);
      const next = text.charAt(end);
      if (!/[./\\@]/.test(word)) {
        if (/["'`]/.test(next) && text[start - 1] === next) folders.add(word);
        continue;
      }
      const path = word
        .replaceAll('\\', '/')
        .replace(/^(?:@|\.{0,2}\/){1,9}/, '')
        .replace(/\.{1,3}$/, '');
      const isCutShort = /[*{<$[]/.test(next);
      if (isCutShort || word.includes('/'))
        folders.add((isCutShort ? path.slice(0, path.lastIndexOf('/') + 1) : path).replace(/\/$/, ''));
      paths.add(path.replace(/\/$/, ''));
      for (const part of path.split(/[./]/)) words.add(part);
    }
  }
  return { paths: groupBy(paths, baseName), folders, words };
}
