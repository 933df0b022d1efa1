import type { Document } from './document';
import { insertion, type TextEdit } from './text';
import type { YamlEntry } from './yaml';

/** JSON strings are valid YAML, but single quotes need fewer escapes around double ones. */
export function quoted(value: string): string {
  return /["\\]/.test(value) && !/['\p{Cc}]/u.test(value) ? `'${value}'` : JSON.stringify(value);
}

/** Bare where every YAML parser reads that as the same text, and quoted otherwise. */
export function scalar(value: string): string {
  const isSafe =
    /^\p{L}[^\p{Cc}]*$/u.test(value) && !/: | #|[: ]$|^(?:true|false|yes|no|on|off|null|y|n)$/i.test(value);
  return isSafe ? value : quoted(value);
}

/** `written` must be valid YAML for the new value. */
export function replaceValue(entry: YamlEntry, written: string): TextEdit {
  const isEmpty = entry.span.start === entry.span.end;
  return isEmpty || entry.style === 'nested'
    ? { start: entry.keySpan.end, end: Math.max(entry.span.end, entry.keySpan.end + 1), text: `: ${written}` }
    : { ...entry.span, text: written };
}

/** Sets a top-level key, adding it, or the whole block, where there is none. */
export function setKey(document: Document, key: string, written: string): TextEdit {
  const { frontmatter, text } = document;
  const entry = frontmatter.get(key);
  if (entry) return replaceValue(entry, written);
  const line = `${key}: ${written}\n`;
  if (!frontmatter.block) return insertion(text, 0, `---\n${line}---\n\n`);
  const { inner } = frontmatter.block;
  return insertion(text, key === 'name' ? inner.start : inner.end, line);
}

/** Removes the lines of a top-level key. */
export function removeKey(document: Document, entry: YamlEntry): TextEdit {
  const lastLine = document.lineAt(Math.max(entry.span.end, entry.keySpan.end));
  const { start } = document.lineSpan(document.lineAt(entry.keySpan.start));
  return { start, end: document.lineSpan(lastLine + 1).start, text: '' };
}
