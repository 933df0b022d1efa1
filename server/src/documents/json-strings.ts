import { visit } from 'jsonc-parser';
import { spanAt, type Span } from './text';

/** A key or a text value in a JSON file. */
export interface JsonString {
  /** The keys and indexes that lead to it. For a key, they end with that key. */
  at: (string | number)[];
  isKey: boolean;
  value: string;
  /** With its quotes. */
  span: Span;
}

/** In text order. Comments and slips are passed over. */
export function stringsInJson(text: string): JsonString[] {
  const strings: JsonString[] = [];
  visit(text, {
    onObjectProperty: (value, offset, length, _line, _column, path) =>
      void strings.push({ at: [...path(), value], isKey: true, value, span: spanAt(offset, length) }),
    onLiteralValue(value: unknown, offset, length, _line, _column, path) {
      if (typeof value === 'string')
        strings.push({ at: [...path()], isKey: false, value, span: spanAt(offset, length) });
    },
  });
  return strings;
}
