import { Containers, isThematicBreak } from './markdown-containers';
import { scanInline, scanParagraph, type Inline, type Paragraph } from './markdown-inline';
import { indexAtOffset, type Span } from './text';

// A scanner rather than a Markdown library: the fast libraries give no inline positions, and those
// that do take seconds on a large skill library. Where an agent, which sees the raw text, would read
// it otherwise than CommonMark does, so does this. test/documents/commonmark.test.ts lists the cases.

export type LineKind = 'frontmatter' | 'blank' | 'text' | 'heading' | 'fence' | 'code' | 'comment';

export interface Heading extends Span {
  level: number;
  title: string;
  line: number;
}

export interface Fence extends Span {
  /** The first word after the opening marker, in lower case. */
  language: string;
  firstLine: number;
}

export interface Markdown extends Inline {
  lineKinds: LineKind[];
  /** Those that divide the document into sections. */
  headings: Heading[];
  /** Those within a quote or a list item, which have an anchor but start no section. */
  nestedHeadings: Heading[];
  fences: Fence[];
}

// Codi's templates escape their backticks.
const FENCE = /^((?:\\?`){3,}|~{3,})(.*)$/s;
/** A line that starts like this opens no block. */
const PLAIN_START = /^(?:[A-Za-z]|\*\*[^* \t])/;
const HEADING = /^(#{1,6})(?:[ \t]|$)/;
const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
/** A table row, a line of HTML or a comment, into which nothing wraps from the lines around it. */
const STANDS_ALONE = /^(?:\|.*\||<\/?[A-Za-z][\w-]*(?:[\s/][^<>]*)?>(?:.*>)?\s*$|<!--)/;
export const LIST_ITEM = /^([ \t]*)([-*+]|\d{1,9}[.)])([ \t]+)(\[[ xX]\] )?/;

interface OpenFence {
  fence: Fence;
  marker: string;
  indent: number;
  /** Authors nest fences of one length, which CommonMark does not allow but an agent understands. */
  nested: number;
}

function closesFence(open: OpenFence, { content, indent }: Containers): boolean {
  const { 1: marker = '', 2: info = '' } = FENCE.exec(content) ?? [];
  if (marker[0] !== open.marker[0] || marker.length < open.marker.length) return false;
  if (info.trim()) {
    const mayNest = ['', 'markdown', 'md', 'mdx', 'text'].includes(open.fence.language);
    if (mayNest && marker === open.marker && /^[\w+#-]+$/.test(info.trim())) open.nested++;
    return false;
  }
  if (open.nested > 0 && marker === open.marker) {
    open.nested--;
    return false;
  }
  return indent <= open.indent + 3;
}

function openFence({ content, indent }: Containers, span: Span, index: number): OpenFence | undefined {
  const { 1: marker, 2: info = '' } = FENCE.exec(content) ?? [];
  if (!marker || (marker[0] !== '~' && info.includes('`'))) return undefined;
  const language = (info.trim().split(/[\s{]/)[0] ?? '').toLowerCase();
  return {
    fence: { start: span.start, end: span.end, language, firstLine: index },
    marker,
    indent,
    nested: 0,
  };
}

export function parseMarkdown(text: string, lines: readonly Span[], bodyStart: number): Markdown {
  const markdown: Markdown = {
    lineKinds: [],
    headings: [],
    nestedHeadings: [],
    fences: [],
    codeSpans: [],
    links: [],
    comments: [],
  };
  const containers = new Containers();
  let open: OpenFence | undefined;
  let comment: Span | undefined;
  let paragraph: Paragraph | undefined;
  /** Whether the line above is text that an indented line carries on, rather than starting code. */
  let followsText = false;

  const hasComments = text.includes('<!--');

  // Where the next run of fence characters is, so that the lines before it need no look.
  const fenceRuns = /`(?:\\?`){2}|~~~/g;
  let nextRun = -1;
  const mayBeFence = ({ start, end }: Span): boolean => {
    if (nextRun < start) {
      fenceRuns.lastIndex = start;
      nextRun = fenceRuns.exec(text)?.index ?? Infinity;
    }
    return nextRun < end;
  };

  /** Scans the open paragraph, and returns its text after any link definitions. */
  function endParagraph(): string {
    const prose = paragraph && scanParagraph(text, paragraph, markdown);
    paragraph = undefined;
    followsText = false;
    return prose ?? '';
  }

  function addText(start: number, end: number, startsItem = false): LineKind {
    (paragraph ??= { start, end, startsItem }).end = end;
    followsText = true;
    return 'text';
  }

  /** Undefined if the fence has ended with the quote around it. Authors often fail to indent one in a list. */
  function kindInFence(current: OpenFence, span: Span): LineKind | undefined {
    if (containers.depth > 0 || mayBeFence(span)) containers.read(text.slice(span.start, span.end));
    if (containers.leavesQuote) return (open = undefined);
    current.fence.end = span.end;
    if (!mayBeFence(span) || !closesFence(current, containers)) return 'code';
    open = undefined;
    return 'fence';
  }

  /** Makes a heading of the open paragraph, if the line at `span` underlines it. */
  function underlinedKind(span: Span): LineKind | undefined {
    const { content, continuesAll, indent, depth } = containers;
    if (!paragraph || !continuesAll || indent > 3 || !UNDERLINE.test(content)) return undefined;
    const { end } = paragraph;
    const prose = endParagraph();
    if (!prose) return undefined;
    const line = indexAtOffset(lines, end - prose.length);
    const title = prose
      .split(/[\r\n]+/)
      .map((part) => part.trim())
      .join(' ');
    const heading = {
      start: lines[line]?.start ?? 0,
      end: span.end,
      level: content[0] === '=' ? 1 : 2,
      title,
      line,
    };
    (depth > 0 ? markdown.nestedHeadings : markdown.headings).push(heading);
    if (depth > 0) return 'text';
    markdown.lineKinds.fill('heading', line);
    return 'heading';
  }

  function addHeading(span: Span, index: number, level: number): LineKind {
    const { content, offset } = containers;
    scanInline(content, span.start + offset, markdown);
    const title = content
      .trimEnd()
      .slice(level)
      .replace(/[ \t]#+$/, '')
      .trim();
    const isNested = !/^ {0,3}#/.test(text.slice(span.start, span.end));
    (isNested ? markdown.nestedHeadings : markdown.headings).push({
      start: span.start,
      end: span.end,
      level,
      title,
      line: index,
    });
    return isNested ? 'text' : 'heading';
  }

  /** The kind of a line whose marks `containers` has passed. */
  function kindOfContent(span: Span, index: number, line: string): LineKind {
    const { content, indent, offset } = containers;
    const isBlank = content.trim() === '';
    const level = indent > 3 ? undefined : HEADING.exec(content)?.[1]?.length;
    open = mayBeFence(span) ? openFence(containers, span, index) : undefined;
    if (hasComments && /^\s*<!--/.test(line) && !line.includes('-->')) comment = { ...span };
    const isBlock =
      isBlank || open || comment || level || (indent > 3 ? !followsText : isThematicBreak(content));
    // Text carries a paragraph on even without the marks of its containers.
    if (isBlock || !followsText) containers.closeRest();
    if (!isBlock && !STANDS_ALONE.test(content))
      return addText(span.start + offset, span.end, containers.startsItem);

    endParagraph();
    if (isBlank) return line.trim() === '' ? 'blank' : 'text';
    if (open) {
      markdown.fences.push(open.fence);
      return 'fence';
    }
    if (comment) {
      markdown.comments.push(comment);
      return 'comment';
    }
    if (level) return addHeading(span, index, level);
    if (isBlock) return indent > 3 ? 'code' : 'text';
    scanInline(content, span.start + offset, markdown);
    followsText = true;
    return 'text';
  }

  function kindOf(span: Span, index: number): LineKind {
    const fenced = open && kindInFence(open, span);
    if (fenced) return fenced;
    const line = text.slice(span.start, span.end);
    if (comment) {
      comment.end = span.end;
      if (line.includes('-->')) comment = undefined;
      return 'comment';
    }
    if (containers.depth === 0 && PLAIN_START.test(line)) return addText(span.start, span.end);
    if (containers.depth === 0 && line === '') {
      endParagraph();
      return 'blank';
    }
    containers.read(line);
    const underlined = underlinedKind(span);
    if (underlined) return underlined;
    if (containers.openNew()) endParagraph();
    return kindOfContent(span, index, line);
  }

  lines.forEach((span, index) => {
    const kind = span.start < bodyStart ? 'frontmatter' : kindOf(span, index);
    markdown.lineKinds.push(kind);
  });
  endParagraph();
  return markdown;
}

/** The nearest heading above `offset`. */
export function headingAbove(markdown: Markdown, offset: number): Heading | undefined {
  return markdown.headings[indexAtOffset(markdown.headings, offset)];
}

/** Where a heading's section ends, its sub-sections included. */
export function sectionEnd(markdown: Markdown, heading: Heading, textLength: number): number {
  const next = markdown.headings.find(({ start, level }) => start > heading.start && level <= heading.level);
  return next?.start ?? textLength;
}
