import { parse, TomlError } from 'smol-toml';
import { causeOf } from '../support/errors';
import { escapeRegExp } from '../support/wording';
import { Frontmatter, type Block } from './frontmatter';
import { lineSpans, spanAt, type Span } from './text';
import type { YamlEntry } from './yaml';

/** Where and why the parser gave up. */
export function tomlFaultOf(text: string, error: unknown): { span: Span; detail: string } {
  const [firstLine = ''] = causeOf(error).split('\n');
  return {
    span: lineSpans(text)[error instanceof TomlError ? error.line - 1 : 0] ?? spanAt(0, 0),
    detail: firstLine.replace(/^Invalid TOML document: /, ''),
  };
}

/** The top-level keys of a TOML file. The parser gives no positions, so each is looked up by its line. */
export function parseToml(text: string): Frontmatter {
  const block: Block = { opening: spanAt(0, 0), inner: spanAt(0, text.length), bodyStart: text.length };
  try {
    const entries = Object.entries(parse(text))
      .slice(0, 100)
      .map(([key, value]): YamlEntry => {
        const line = new RegExp(`^["[]?${escapeRegExp(key)}\\b`, 'm').exec(text);
        const keySpan = spanAt(line?.index ?? 0, line?.[0].length ?? 0);
        return { key, keySpan, span: keySpan, value, style: 'nested', children: [] };
      });
    return new Frontmatter(block, { entries, faults: [] });
  } catch (error) {
    return new Frontmatter(block, { entries: [], faults: [{ ...tomlFaultOf(text, error), kind: 'other' }] });
  }
}
