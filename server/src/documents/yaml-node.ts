import type { Span } from './text';

export interface YamlNode {
  span: Span;
  value: unknown;
  /** `broken` is invalid YAML, whose value is the text as it was written. */
  style: 'plain' | 'quoted' | 'block' | 'flow' | 'nested' | 'broken';
  /** A map's entries, or a list's items under their indexes. */
  children: YamlEntry[];
}

export interface YamlEntry extends YamlNode {
  key: string;
  keySpan: Span;
}
