import { Document } from './document';
import { plainText } from './encoding';
import { removeKey, scalar, setKey } from './frontmatter-edits';
import { applyEdits } from './text';

function written(value: unknown): string {
  if (typeof value === 'string') return scalar(value);
  if (Array.isArray(value)) return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
  return JSON.stringify(value);
}

/** Sets top-level frontmatter keys, or with undefined removes them. The other lines stay as they are. */
export function withFields(text: string, fields: Iterable<readonly [string, unknown]>): string {
  let current = text;
  for (const [key, value] of fields) {
    const document = new Document(plainText(current));
    const entry = document.frontmatter.get(key);
    if (entry && entry.style !== 'broken' && JSON.stringify(entry.value) === JSON.stringify(value)) continue;
    if (value !== undefined) current = applyEdits(current, [setKey(document, key, written(value))]);
    else if (entry) current = applyEdits(current, [removeKey(document, entry)]);
  }
  return current;
}
