import type { Document } from './document';
import { spanAt, type Span } from './text';
import type { YamlEntry } from './yaml';

export interface Item {
  text: string;
  span: Span;
}

/** Splits at `separators` outside brackets, since a comma within them belongs to its glob or tool. */
function split(text: string, separators: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if ('({'.includes(character)) depth++;
    if (')}'.includes(character)) depth--;
    if (depth <= 0 && separators.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim().replace(/^\[?["']|["']\]?$/g, '')).filter(Boolean);
}

/** The items of a value that may be a YAML list or separated text. */
export function itemsOf(document: Document, entry: YamlEntry | undefined, separators = /,/): Item[] {
  if (!entry) return [];
  return (Array.isArray(entry.value) ? entry.children : [entry]).flatMap(({ value, span }) => {
    if (typeof value !== 'string') return [];
    const written = document.slice(span);
    let from = 0;
    return split(value, separators).map((text) => {
      const at = from < 0 ? -1 : written.indexOf(text, from);
      from = at < 0 ? -1 : at + text.length;
      return { text, span: at < 0 ? span : spanAt(span.start + at, text.length) };
    });
  });
}
