import { memoize, unique } from '../support/collections';
import type { Document } from './document';
import { spanAt, spanContaining, type Span } from './text';

/** A place where a document names a file or folder. */
export interface Reference {
  /** `code` is a path in a code span, `command` one in a shell block, `rooted` one after a variable or in `[[/…]]`. */
  form: 'link' | 'code' | 'command' | 'rooted';
  /** What a `rooted` path starts from. */
  root?: 'skill' | 'plugin' | 'project';
  /** Decoded, with `/`, without its anchor. Empty in a link within the document. */
  path: string;
  /** Where the path is written. */
  span: Span;
  anchor?: { name: string; span: Span };
}

const PATH_CHARACTERS = '\\p{L}\\p{N}_.@+/-';
const ROOTED = new RegExp(
  `(?:\\$\\{?CLAUDE_(SKILL_DIR|PLUGIN_ROOT|PROJECT_DIR)\\}?"?|\\[\\[ {0,9}(?=/))/([${PATH_CHARACTERS}]*)([*{<$[]?)`,
  'gu',
);
const ROOTS = { SKILL_DIR: 'skill', PLUGIN_ROOT: 'plugin', PROJECT_DIR: 'project' } as const;
const WHOLE_PATH = new RegExp(`^[\\\\${PATH_CHARACTERS}]+$`, 'u');
export const SHELL_LANGUAGES = ['bash', 'sh', 'shell', 'zsh', 'console', 'powershell', 'pwsh'];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function withAnchor(form: Reference['form'], written: string, start: number): Reference {
  if (!/[#?%\\]/.test(written))
    return { form, path: written, span: spanAt(start, written.length), anchor: undefined };
  const [beforeAnchor = '', ...afterHash] = written.split('#');
  const path = beforeAnchor.split('?')[0] ?? '';
  const name = afterHash.join('#');
  return {
    form,
    // An underscore may be escaped for Markdown; any other backslash is a Windows separator.
    path: decoded(path).replaceAll('\\_', '_').replaceAll('\\', '/'),
    span: spanAt(start, path.length),
    anchor: name
      ? { name: decoded(name), span: spanAt(start + beforeAnchor.length + 1, name.length) }
      : undefined,
  };
}

function* links(document: Document): Iterable<Reference> {
  for (const { target, span } of document.markdown.links) {
    const isElsewhere = /^(?:[a-z][a-z0-9+.-]*:|\/\/|www\.|\$|\[\[)/i.test(target);
    if (!isElsewhere) yield withAnchor('link', target, span.start);
  }
}

function* rootedPaths(document: Document): Iterable<Reference> {
  if (!document.text.includes('CLAUDE_') && !document.text.includes('[[')) return;
  for (const match of document.text.matchAll(ROOTED)) {
    const [whole, variable, written = '', wildcard = ''] = match;
    const start = match.index + whole.length - wildcard.length - written.length;
    // Of `scripts/{name}.py` only the folder is known.
    const path = wildcard
      ? written.slice(0, written.lastIndexOf('/') + 1)
      : written.replace(/(?<=\w)\.{1,2}$/, '');
    const isClosed =
      variable !== undefined || /^ *\]\]/.test(document.text.slice(start + written.length).slice(0, 12));
    if (!path || !isClosed || spanContaining(document.markdown.comments, start)) continue;
    const root = variable ? ROOTS[variable as keyof typeof ROOTS] : 'skill';
    yield { form: 'rooted', root, path, span: spanAt(start, path.length) };
  }
}

const MAY_HOLD_PATH = /[/\\]|\w\.[a-z]/i;
const WORD = /[^\s"']+/g;

function addPathsInCode(found: Reference[], text: string, span: Span, form: Reference['form']): void {
  const code = text.slice(span.start, span.end);
  if (!MAY_HOLD_PATH.test(code) || (!code.includes('/') && !code.includes('.'))) return;
  WORD.lastIndex = 0;
  for (let match; (match = WORD.exec(code));) {
    const word = match[0];
    if (word.startsWith('#')) return;
    if (!MAY_HOLD_PATH.test(word)) continue;
    const written = word.replace(/:\d+(?:-\d+)?$/, '');
    const path = written.split('#')[0] ?? '';
    if (WHOLE_PATH.test(path) && /[/\\]|\w\.[a-z]\w{0,7}$/i.test(path) && !/^[-/\\]/.test(path))
      found.push(withAnchor(form, written, span.start + match.index));
  }
}

/** Everything that looks like a path, in text order. Whether it is meant as one is for the caller to weigh. */
export const referencesIn = memoize((document: Document): Reference[] => {
  const { text, markdown } = document;
  const found = [...links(document), ...rootedPaths(document)];
  for (const span of markdown.codeSpans) addPathsInCode(found, text, span, 'code');
  for (const { language, firstLine } of markdown.fences) {
    if (!SHELL_LANGUAGES.includes(language)) continue;
    for (let line = firstLine + 1; markdown.lineKinds[line] === 'code'; line++)
      addPathsInCode(found, text, document.lineSpan(line), 'command');
  }
  return found.sort((a, b) => a.span.start - b.span.start);
});

/** `path` as it must be written in place of a reference. Only a Markdown link is a URL; code holds a name as it is. */
export function spellingOf(document: Document, { form, span }: Reference, path: string): string {
  if (form !== 'link') return path;
  const isBracketed = document.text[span.start - 1] === '<';
  const encoded = /%[89a-f]/i.test(document.slice(span)) ? encodeURI(path) : path.replaceAll('%', '%25');
  const reserved = isBracketed ? /[#?<>]/g : /[#? ()]/g;
  return encoded.replace(reserved, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

const PATH_IN_PROSE =
  /(?<=^|[\s(*|])(?:\.\/)?(?:[\w.-]{1,80}\/){1,20}[\w.-]{1,80}\.[a-z]{1,6}(?=[.,:;]?(?:$|[\s)*|]))/my;
/** It starts with a slash, which is quick to look for, and looks back to the start of the word. */
const LAST_SEGMENT = /\/[\w.-]{1,80}\.[a-z](?<=([\w./-]{1,1710}))/g;

/** Paths to files that stand in running text without backticks. */
export function pathsInProse(document: Document): Reference[] {
  const { text } = document;
  const labels = (offset: number): boolean => /^[^[\n]{0,200}\]/.test(text.slice(offset, offset + 201));
  const starts = [...text.matchAll(LAST_SEGMENT)].map(
    ({ 0: found, 1: word = '', index }) => index + found.length - word.length,
  );
  return unique(starts).flatMap((start): Reference | [] => {
    PATH_IN_PROSE.lastIndex = start;
    const path = PATH_IN_PROSE.exec(text)?.[0];
    return path && document.isProse(start) && !labels(start) && !text.startsWith('](', start - 2)
      ? { form: 'code', path, span: spanAt(start, path.length) }
      : [];
  });
}

/** Cursor writes a link to a file of the project as `[name](mdc:path)`. */
export function projectLinksIn(document: Document): Reference[] {
  return document.markdown.links
    .filter(({ target }) => /^mdc:(?!\w+:|\/)./.test(target))
    .map(({ target, span }) => withAnchor('link', target.slice('mdc:'.length), span.start + 'mdc:'.length));
}
