import { memoize } from '../support/collections';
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

function* pathsInCode(document: Document, span: Span, form: Reference['form']): Iterable<Reference> {
  const code = document.slice(span);
  if (!/\/|\w\.[a-z]/i.test(code) && !(code.includes('\\') && code.includes('.'))) return;
  for (const { 0: word, index } of code.matchAll(/[^\s"']+/g)) {
    if (word.startsWith('#')) return;
    const written = word.replace(/:\d+(?:-\d+)?$/, '');
    const path = written.split('#')[0] ?? '';
    if (WHOLE_PATH.test(path) && /[/\\]|\w\.[a-z]\w{0,7}$/i.test(path) && !/^[-/\\]/.test(path)) {
      yield withAnchor(form, written, span.start + index);
    }
  }
}

function* pathsInCommands(document: Document): Iterable<Reference> {
  const { fences, lineKinds } = document.markdown;
  for (const { language, firstLine } of fences) {
    if (!SHELL_LANGUAGES.includes(language)) continue;
    for (let line = firstLine + 1; lineKinds[line] === 'code'; line++) {
      yield* pathsInCode(document, document.lineSpan(line), 'command');
    }
  }
}

/** Everything that looks like a path, in text order. Whether it is meant as one is for the caller to weigh. */
export const referencesIn = memoize((document: Document): Reference[] =>
  [
    ...links(document),
    ...rootedPaths(document),
    ...document.markdown.codeSpans.flatMap((span) => [...pathsInCode(document, span, 'code')]),
    ...pathsInCommands(document),
  ].sort((a, b) => a.span.start - b.span.start),
);

/** `path` as it must be written in place of a reference. Only a Markdown link is a URL; code holds a name as it is. */
export function spellingOf(document: Document, { form, span }: Reference, path: string): string {
  if (form !== 'link') return path;
  const isBracketed = document.text[span.start - 1] === '<';
  const encoded = /%[89a-f]/i.test(document.slice(span)) ? encodeURI(path) : path.replaceAll('%', '%25');
  const reserved = isBracketed ? /[#?<>]/g : /[#? ()]/g;
  return encoded.replace(reserved, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

const PATH_IN_PROSE =
  /(?<=^|[\s(*|])(?:\.\/)?(?:[\w.-]{1,80}\/){1,20}[\w.-]{1,80}\.[a-z]{1,6}(?=[.,:;]?(?:$|[\s)*|]))/gm;

/** Paths to files that stand in running text without backticks. */
export function pathsInProse(document: Document): Reference[] {
  const labels = (offset: number): boolean =>
    /^[^[\n]{0,200}\]/.test(document.text.slice(offset, offset + 201));
  return [...document.text.matchAll(PATH_IN_PROSE)]
    .filter(({ index }) => document.isProse(index) && !labels(index))
    .filter(({ index }) => !document.text.startsWith('](', index - 2))
    .map(({ 0: path, index }) => ({ form: 'code', path, span: spanAt(index, path.length) }));
}

/** Cursor writes a link to a file of the project as `[name](mdc:path)`. */
export function projectLinksIn(document: Document): Reference[] {
  return document.markdown.links
    .filter(({ target }) => /^mdc:(?!\w+:|\/)./.test(target))
    .map(({ target, span }) => withAnchor('link', target.slice('mdc:'.length), span.start + 'mdc:'.length));
}
