import { oneLine } from '../support/wording';
import type { Document } from './document';
import { parseFrontmatter } from './frontmatter';
import { applyEdits, insertion, lineEndNear, type TextEdit } from './text';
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

/** Lines as a block under a top-level key, in which no character needs escaping. */
export function blockScalar(written: string): string {
  const [first = '', ...rest] = written.split(/\r?\n/);
  const margin = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const lines = [first.replace(/^[|>][-+]?\s*$/, ''), ...rest.map((line) => line.slice(margin))];
  const body = lines.slice(lines.findIndex((line) => line.trim()));
  // The first line sets the indentation.
  const indented = body.map((line, at) => (line.trim() ? `  ${at ? line : line.trimStart()}` : ''));
  return ['|-', ...indented].join(lineEndNear(written));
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

/** Gives a text field a new value in the style that it has, changing as few of its bytes as will do. */
export function rewordValue(document: Document, entry: YamlEntry, wording: string): TextEdit {
  const old = oneLine(String(entry.value));
  const value = oneLine(wording);
  const written = document.slice(entry.span);
  const mark = entry.style === 'quoted' ? written.charAt(0) : '';
  const escaped = (text: string): string => {
    if (mark === '"') return JSON.stringify(text).slice(1, -1);
    return mark ? text.replaceAll("'", "''") : text;
  };
  let same = 0;
  while (same < old.length && old[same] === value[same]) same++;
  let tail = 0;
  while (tail < Math.min(old.length, value.length) - same && old.at(-1 - tail) === value.at(-1 - tail))
    tail++;
  // The value may be wrapped over lines, so its end is found in the file by counting what is not space.
  const startOfLast = (length: number): number => {
    const part = escaped(old.slice(old.length - length));
    let at = entry.span.end - mark.length;
    for (let left = part.replaceAll(' ', '').length; left > 0 && at > entry.span.start;)
      left -= Number(/\S/.test(document.text.charAt(--at)));
    while (part.startsWith(' ') && /\s/.test(document.text.charAt(at - 1))) at--;
    return at;
  };
  const inPlace = {
    start: startOfLast(old.length - same),
    end: startOfLast(tail),
    text: escaped(value.slice(same, value.length - tail)),
  };
  const result = parseFrontmatter(applyEdits(document.text, [inPlace]));
  const isRight =
    result.faults.length <= document.frontmatter.faults.length &&
    oneLine(result.text(entry.key) ?? '') === value;
  return isRight ? inPlace : replaceValue(entry, scalar(value));
}
