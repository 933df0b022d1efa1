import { parse } from 'smol-toml';
import { MOST_DATA_DEPTH, type DataNode, type DataPath, type ParsedData } from './data-tree';
import { spanAt, type Span } from './text';
import { tomlFaultOf } from './toml';

// The parser gives no positions, so text that it has accepted is scanned again for them.

const TOKEN = /#.*|"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[\w+:-]+|\S/g;

type Place = Pick<DataNode, 'keySpan' | 'span'>;

class Places {
  readonly #tokens: (Span & { text: string })[];
  readonly #places = new Map<string, Place>();
  readonly #lastItems = new Map<string, number>();
  #next = 0;

  constructor(private readonly text: string) {
    this.#tokens = [...text.matchAll(TOKEN)]
      .filter(([token]) => !token.startsWith('#'))
      .map(({ 0: token, index }) => ({ ...spanAt(index, token.length), text: token }));
    let table: DataPath = [];
    while (this.#next < this.#tokens.length) {
      if (this.#takes('[')) table = this.#header();
      else this.#pair(table);
    }
  }

  of(at: DataPath): Place | undefined {
    return this.#places.get(JSON.stringify(at));
  }

  #takes(sign: string): boolean {
    const isNext = this.#tokens[this.#next]?.text === sign;
    if (isNext) this.#next++;
    return isNext;
  }

  #take(): Span & { text: string } {
    return this.#tokens[this.#next++] ?? { ...spanAt(this.text.length, 0), text: '' };
  }

  #key(table: DataPath): DataPath {
    let at = table;
    do {
      // A key below a list of tables belongs to the last of them.
      const item = at === table ? undefined : this.#lastItems.get(JSON.stringify(at));
      const { text, ...span } = this.#take();
      at = [...at, ...(item === undefined ? [] : [item]), text.replace(/^["']|["']$/g, '')];
      if (!this.of(at)) this.#places.set(JSON.stringify(at), { keySpan: span, span });
    } while (this.#takes('.'));
    return at;
  }

  #header(): DataPath {
    const isList = this.#takes('[');
    const at = this.#key([]);
    const { start, end } = this.#tokens[this.#next - 1] ?? spanAt(0, 0);
    this.#next += isList ? 2 : 1;
    if (!isList) return at;
    const item = (this.#lastItems.get(JSON.stringify(at)) ?? -1) + 1;
    this.#lastItems.set(JSON.stringify(at), item);
    this.#places.set(JSON.stringify([...at, item]), { keySpan: { start, end }, span: { start, end } });
    return [...at, item];
  }

  #pair(table: DataPath): void {
    const at = this.#key(table);
    this.#takes('=');
    this.#value(at);
  }

  #value(at: DataPath): void {
    const first = this.#take();
    const closing = { '[': ']', '{': '}' }[first.text.charAt(0)];
    for (let item = 0; closing && this.#next < this.#tokens.length && !this.#takes(closing); item++) {
      if (closing === ']') this.#value([...at, item]);
      else this.#pair(at);
      this.#takes(',');
    }
    // A date may have a space before its time, and a number a fraction.
    if (/^\d{4}-/.test(first.text) && /^\d\d:/.test(this.#tokens[this.#next]?.text ?? '')) this.#next++;
    if (this.#takes('.')) this.#next++;
    const span = { start: first.start, end: this.#tokens[this.#next - 1]?.end ?? first.end };
    this.#places.set(JSON.stringify(at), { keySpan: this.of(at)?.keySpan ?? spanAt(first.start, 1), span });
  }
}

function convert(value: unknown, at: DataPath, places: Places, outer: Span): DataNode {
  const place = places.of(at) ?? { keySpan: outer, span: outer };
  const isNested = typeof value === 'object' && value !== null && at.length < MOST_DATA_DEPTH;
  return {
    ...place,
    at,
    key: String(at.at(-1) ?? ''),
    value,
    children: Object.entries(isNested ? value : {}).map(([key, inner]) =>
      convert(inner, [...at, Array.isArray(value) ? Number(key) : key], places, place.keySpan),
    ),
  };
}

export function parseTomlTree(text: string): ParsedData {
  try {
    const value = parse(text, { integersAsBigInt: 'asNeeded' });
    return { root: convert(value, [], new Places(text), spanAt(0, 1)) };
  } catch (error) {
    return { fault: tomlFaultOf(text, error) };
  }
}
