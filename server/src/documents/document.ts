import { cluesIn, type Clue } from '../support/clues';
import type { DecodedText, Encoding } from './encoding';
import { Frontmatter, parseFrontmatter, parseWholeYaml } from './frontmatter';
import { parseMarkdown, type LineKind, type Markdown } from './markdown';
import { indexAtOffset, lineSpans, spanContaining, type Position, type Range, type Span } from './text';
import { parseToml } from './toml';

export type Syntax = 'markdown' | 'yaml' | 'toml' | 'plain';

export function syntaxOf(path: string): Syntax {
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  if (/\.toml$/i.test(path)) return 'toml';
  return /(?:\.(?:md|mdc|mdx|markdown|txt)|\.\w+rules)$/i.test(path) ? 'markdown' : 'plain';
}

/** One version of one file's text. Each view of it is parsed on first use. */
export class Document implements DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  #lines?: Span[];
  #frontmatter?: Frontmatter;
  #markdown?: Markdown;
  #clues?: number;

  constructor(
    decoded: DecodedText,
    readonly syntax: Syntax = 'markdown',
  ) {
    this.text = decoded.text;
    this.encoding = decoded.encoding;
    this.byteOrderMark = decoded.byteOrderMark;
  }

  withText(text: string): Document {
    return new Document({ text, encoding: this.encoding, byteOrderMark: this.byteOrderMark }, this.syntax);
  }

  get lines(): readonly Span[] {
    return (this.#lines ??= lineSpans(this.text));
  }

  /** As an editor shows it to a person: a final line end does not start a line. */
  get lineCount(): number {
    return this.lines.length - Number(this.lineText(this.lines.length - 1) === '');
  }

  get frontmatter(): Frontmatter {
    if (this.#frontmatter) return this.#frontmatter;
    if (this.syntax === 'plain') return (this.#frontmatter = new Frontmatter(undefined));
    if (this.syntax === 'toml') return (this.#frontmatter = parseToml(this.text));
    // A lone CR ends a line too. Swapping it keeps every offset.
    const text = this.text.includes('\r') ? this.text.replace(/\r(?!\n)/g, '\n') : this.text;
    return (this.#frontmatter = this.syntax === 'yaml' ? parseWholeYaml(text) : parseFrontmatter(text));
  }

  get bodyStart(): number {
    return this.frontmatter.block?.bodyStart ?? 0;
  }

  get body(): string {
    return this.text.slice(this.bodyStart);
  }

  get markdown(): Markdown {
    return (this.#markdown ??= parseMarkdown(this.text, this.lines, this.bodyStart));
  }

  get clues(): number {
    return (this.#clues ??= cluesIn(this.text));
  }

  has(clue: Clue): boolean {
    return (this.clues & clue) !== 0;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  lineSpan(line: number): Span {
    return this.lines[line] ?? { start: this.text.length, end: this.text.length };
  }

  lineText(line: number): string {
    return this.slice(this.lineSpan(line));
  }

  lineAt(offset: number): number {
    return Math.max(0, indexAtOffset(this.lines, offset));
  }

  kindAt(offset: number): LineKind | undefined {
    return this.markdown.lineKinds[this.lineAt(offset)];
  }

  /** Whether `offset` is in running text: not in frontmatter, code or a comment. */
  isProse(offset: number): boolean {
    const kind = this.kindAt(offset);
    const { codeSpans, comments } = this.markdown;
    return (
      (kind === 'text' || kind === 'heading') &&
      !spanContaining(codeSpans, offset) &&
      !spanContaining(comments, offset)
    );
  }

  positionAt(offset: number): Position {
    const { lines } = this;
    const line = Math.max(0, indexAtOffset(lines, offset));
    return { line, character: offset - (lines[line]?.start ?? 0) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.lineSpan(line);
    return Math.min(start + character, end);
  }
}
