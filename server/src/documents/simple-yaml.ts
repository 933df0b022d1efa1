import { spanAt, type Span } from './text';
import type { YamlEntry, YamlNode } from './yaml-node';

// Most frontmatter is a few plain lines, which the full parser reads ten times slower than need be.
// This reads only what cannot be misread, and a property test holds it against that parser.

const KEY = /([A-Za-z][\w-]{0,80}):(?: +|$)/y;
const ODD = /[^\P{Cc}\n]|[\u2028\u2029\ufeff]|[^\S \n]/u;
const NOT_TEXT = /^(?:[-+.]?\d.*|[-+]?\..*|true|false|null|~)$/i;

type Scalar = Pick<YamlNode, 'value' | 'style'>;

function scalarOf(written: string): Scalar | undefined {
  if (/^(?:"[^"\\]*"|'[^']*')$/.test(written)) return { value: written.slice(1, -1), style: 'quoted' };
  if (/^"(?:[^"\\]|\\["\\n])*"$/.test(written)) return { value: JSON.parse(written), style: 'quoted' };
  if (written === 'true' || written === 'false') return { value: written === 'true', style: 'plain' };
  const isText =
    /^\d+\.\d+\.\d+$/.test(written) ||
    (/^[\p{L}(/]/u.test(written) && !NOT_TEXT.test(written) && !/: | #|:$/.test(written));
  return isText ? { value: written, style: 'plain' } : undefined;
}

const indentOf = (line: string): number => line.search(/[^ ]|$/);

/** The entries of the map at `span`, or undefined if it holds anything but the simplest YAML. */
export function parseSimpleYaml(text: string, span: Span): YamlEntry[] | undefined {
  const source = text.slice(span.start, span.end);
  if (!source.endsWith('\n') || ODD.test(source)) return undefined;
  const lines = source.slice(0, -1).split('\n');
  let at = 0;
  let offset = span.start;
  const advance = (): void => void (offset += (lines[at++] ?? '').length + 1);
  const endOfLast = (): number =>
    offset - 1 - ((lines[at - 1] ?? '').length - (lines[at - 1] ?? '').trimEnd().length);

  function scalarAt(column: number): YamlNode | undefined {
    const written = (lines[at] ?? '').slice(column).trimEnd();
    const scalar = scalarOf(written);
    const start = offset + column;
    advance();
    return scalar && { span: spanAt(start, written.length), ...scalar, children: [] };
  }

  function blockAt(column: number, indent: number): YamlNode | undefined {
    const header = (lines[at] ?? '').slice(column);
    const start = offset + column;
    advance();
    const depth = indentOf(lines[at] ?? '');
    const parts: string[] = [];
    for (
      let line;
      depth > indent && (line = lines[at]) && indentOf(line) === depth && !line.endsWith(' ');
      advance()
    )
      parts.push(line.slice(depth));
    const value = parts.join(header[0] === '>' ? ' ' : '\n') + (header[1] ? '' : '\n');
    return parts.length
      ? { span: { start, end: endOfLast() }, value, style: 'block', children: [] }
      : undefined;
  }

  function nestedBelow(indent: number): YamlNode | undefined {
    advance();
    const depth = indentOf(lines[at] ?? '');
    const start = offset + depth;
    const dash = `${' '.repeat(depth)}- `;
    const isList = lines[at]?.startsWith(dash);
    if (depth <= indent || depth > 16) return undefined;
    const children = isList ? listOf(dash) : mapAt(depth);
    const value = isList
      ? children?.map((one) => one.value)
      : Object.fromEntries(children?.map((one) => [one.key, one.value]) ?? []);
    return children?.length
      ? { span: { start, end: endOfLast() }, value, style: 'nested', children }
      : undefined;
  }

  function listOf(dash: string): YamlEntry[] | undefined {
    const items: YamlEntry[] = [];
    while (lines[at]?.startsWith(dash)) {
      const node = scalarAt(dash.length);
      if (!node) return undefined;
      items.push({ key: String(items.length), keySpan: node.span, ...node });
    }
    return items;
  }

  function valueAt(line: string, column: number, indent: number): YamlNode | undefined {
    if (column === line.length) return nestedBelow(indent);
    return /^[>|]-?$/.test(line.slice(column)) ? blockAt(column, indent) : scalarAt(column);
  }

  function mapAt(indent: number): YamlEntry[] | undefined {
    const entries: YamlEntry[] = [];
    for (let line; (line = lines[at]) !== undefined && indentOf(line) >= indent;) {
      KEY.lastIndex = indent;
      const [head, key = ''] = KEY.exec(line) ?? [];
      if (!head || NOT_TEXT.test(key) || entries.length > 100 || entries.some((entry) => entry.key === key))
        return undefined;
      const keySpan = spanAt(offset + indent, key.length);
      const column = indent + head.length;
      const node = valueAt(line, column, indent);
      if (!node) return undefined;
      entries.push({ key, keySpan, ...node });
    }
    return entries;
  }

  return mapAt(0);
}
