import { findNodeAtLocation, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { insertion, lineSpans, spanAt, type Span, type TextEdit } from './text';

export { withJsonValue } from './json-edits';

/** Throws a UserError that says what is wrong and where. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(describeSyntaxError(text));
  }
}

export function parseJsonObject(text: string): Record<string, unknown> {
  const value = parseJson(text);
  if (!isRecord(value)) throw new UserError('it is JSON, but not an object');
  return value;
}

function describeSyntaxError(text: string): string {
  if (text.trim() === '') return 'it is empty';
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch {
    // Nested too deep to say where.
  }
  const [first] = errors;
  if (!first) return 'it is not valid JSON';
  const what = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  return `it is not valid JSON (${what.toLowerCase()} on line ${lineSpans(text.slice(0, first.offset)).length})`;
}

/** Sets a top-level key of a JSON object, leaving every other byte as it is. */
export function setJsonKey(text: string, key: string, value: unknown): TextEdit {
  const root = parseTree(text);
  if (root?.type !== 'object') throw new Error('Expected a JSON object.');
  const written = JSON.stringify(value);
  const existing = findNodeAtLocation(root, [key]);
  if (existing) return { start: existing.offset, end: existing.offset + existing.length, text: written };

  const property = `${JSON.stringify(key)}: ${written}`;
  const last = root.children?.at(-1);
  if (!last) return insertion(text, root.offset + 1, property);
  const lineStart = text.slice(text.lastIndexOf('\n', last.offset) + 1, last.offset);
  const separator = lineStart.trim() === '' ? `\n${lineStart}` : ' ';
  return insertion(text, last.offset + last.length, `,${separator}${property}`);
}

/** Where the key or list item at `path` is written. */
export function spanOfJsonPath(text: string, path: readonly string[]): Span | undefined {
  const root = parseTree(text);
  const node =
    root &&
    findNodeAtLocation(
      root,
      path.map((part) => (/^\d+$/.test(part) ? Number(part) : part)),
    );
  const shown = node?.parent?.type === 'property' ? node.parent.children?.[0] : node;
  return shown && spanAt(shown.offset, shown.length);
}

/** Where each item of a top-level list is written. */
export function spansOfJsonItems(text: string): Span[] {
  return (parseTree(text)?.children ?? []).map(({ offset, length }) => spanAt(offset, length));
}
