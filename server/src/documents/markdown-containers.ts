/** A block quote, or a list item as the number of columns by which its content is indented. */
type Container = 'quote' | number;

/** Deeper marks are text, so that no line costs more than a few steps. */
const MOST_DEPTH = 32;
const ITEM_MARK = /(?:[-*+]|\d{1,9}[.)])(?=[ \t]|$)/y;

export const isThematicBreak = (content: string): boolean =>
  /^(?:-[- \t]*|\*[* \t]*|_[_ \t]*)$/.test(content) && content.replace(/[ \t]/g, '').length >= 3;

/** The quotes and list items that are open, and how far the current line's marks for them reach. */
export class Containers {
  readonly #open: Container[] = [];
  #line = '';
  #continued = 0;
  #endsInEmptyItem = false;
  /** The column of `offset`, with tab stops of four. */
  #column = 0;
  /** The column at which the innermost container's content starts. */
  #margin = 0;
  /** Where the line's content starts, after marks and white space. */
  offset = 0;
  /** Whether the line has the mark of a list item. */
  startsItem = false;

  get depth(): number {
    return this.#open.length;
  }

  get content(): string {
    return this.#line.slice(this.offset);
  }

  /** How far the content is indented within its container. */
  get indent(): number {
    return this.#column - this.#margin;
  }

  /** Whether the line has the marks or the indentation of every open container. */
  get continuesAll(): boolean {
    return this.#continued === this.#open.length;
  }

  get leavesQuote(): boolean {
    return this.#open.includes('quote', this.#continued);
  }

  /** Starts on a line, and passes the marks of the containers that it continues. */
  read(line: string): void {
    this.#line = line;
    this.offset = this.#column = this.#margin = this.#continued = 0;
    this.#pass(0);
    for (const container of this.#open) {
      if (!(container === 'quote' ? this.#passQuoteMark() : this.#passIndent(container))) break;
      this.#continued++;
    }
    this.startsItem = this.#endsInEmptyItem = false;
  }

  /** Opens the containers whose marks come next, and tells whether there were any. */
  openNew(): boolean {
    const before = this.offset;
    while (this.#continued < MOST_DEPTH) {
      const container = this.#passQuoteMark() ? 'quote' : this.#passItemMark();
      if (!container) break;
      this.closeRest();
      this.#continued = this.#open.push(container);
      this.startsItem ||= container !== 'quote';
      this.#endsInEmptyItem = container !== 'quote' && this.#isAtEnd;
    }
    return this.offset > before;
  }

  /** Closes the containers that the line does not continue. */
  closeRest(): void {
    if (!this.continuesAll) this.#open.length = this.#continued;
  }

  get #isAtEnd(): boolean {
    return this.offset === this.#line.length;
  }

  /** Moves past a mark of `length` characters and the white space after it. */
  #pass(length: number): void {
    this.offset += length;
    this.#column += length;
    for (let sign; (sign = this.#line[this.offset]) === ' ' || sign === '\t'; this.offset++)
      this.#column += sign === ' ' ? 1 : 4 - (this.#column % 4);
  }

  #passIndent(width: number): boolean {
    if (this.#isAtEnd) return !this.#endsInEmptyItem || this.#continued < this.#open.length - 1;
    if (this.indent < width) return false;
    this.#margin += width;
    return true;
  }

  #passQuoteMark(): boolean {
    if (this.indent > 3 || this.#line[this.offset] !== '>') return false;
    const afterMark = this.#column + 1;
    this.#pass(1);
    this.#margin = Math.min(this.#column, afterMark + 1);
    return true;
  }

  #passItemMark(): number | undefined {
    ITEM_MARK.lastIndex = this.offset;
    const length = this.indent > 3 ? undefined : ITEM_MARK.exec(this.#line)?.[0].length;
    if (!length || isThematicBreak(this.content)) return undefined;
    const outerMargin = this.#margin;
    const afterMark = this.#column + length;
    this.#pass(length);
    const startsWithCode = this.#column - afterMark > 4;
    this.#margin = startsWithCode || this.#isAtEnd ? afterMark + 1 : this.#column;
    return this.#margin - outerMargin;
  }
}
