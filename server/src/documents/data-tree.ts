import { isRecord } from '../support/collections';
import type { Span } from './text';
import type { YamlEntry } from './yaml';

export type DataPath = readonly (string | number)[];

/** A value in JSON, TOML or YAML, with where it is written. */
export interface DataNode {
  /** The keys and indexes that lead to it. */
  at: DataPath;
  key: string;
  /** For a list item or the root, its first character. */
  keySpan: Span;
  span: Span;
  value: unknown;
  children: readonly DataNode[];
}

export interface DataFault {
  span: Span;
  /** Completes "This is not valid JSON: …". */
  detail: string;
  /** Text that only a stricter parser minds. Removing it mends the fault. */
  surplus?: { kind: 'comment' | 'comma'; spans: Span[] };
}

/** The root is there if the meaning is clear, even beside a fault. */
export interface ParsedData {
  root?: DataNode;
  fault?: DataFault;
}

/** Nothing that is checked lies deeper, so values below this have no nodes of their own. */
export const MOST_DATA_DEPTH = 12;

export const entriesOf = (node: DataNode | undefined): readonly DataNode[] =>
  isRecord(node?.value) ? node.children : [];

export const itemsIn = (node: DataNode | undefined): readonly DataNode[] =>
  Array.isArray(node?.value) ? node.children : [];

/** The items of a list, or the value itself. */
export function oneOrMany(node: DataNode | undefined): readonly DataNode[] {
  if (!node) return [];
  return Array.isArray(node.value) ? node.children : [node];
}

export function nodeAt(node: DataNode | undefined, ...keys: readonly string[]): DataNode | undefined {
  return keys.reduce((found, key) => entriesOf(found).findLast((entry) => entry.key === key), node);
}

export function textAt(node: DataNode | undefined, ...keys: readonly string[]): string | undefined {
  const value = nodeAt(node, ...keys)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** Every text at or below a node. */
export function textsIn(node: DataNode): DataNode[] {
  return typeof node.value === 'string' ? [node] : node.children.flatMap(textsIn);
}

/** What to underline for a value: itself if it is a plain one, else its key. */
export const markFor = (node: DataNode): Span =>
  node.children.length || node.span.start === node.span.end ? node.keySpan : node.span;

export function fromYaml(entry: YamlEntry, at: DataPath = [entry.key]): DataNode {
  const { key, span, value } = entry;
  const isItem = typeof at.at(-1) === 'number';
  return {
    at,
    key,
    keySpan: (isItem && entry.children[0]?.keySpan) || entry.keySpan,
    span,
    value,
    children: entry.children.map((one, index) =>
      fromYaml(one, [...at, Array.isArray(value) ? index : one.key]),
    ),
  };
}
