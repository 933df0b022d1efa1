import { scanInline, type Inline } from './markdown-inline';
import { indexAtOffset, type Span } from './text';

// A line scanner rather than a Markdown library: the fast libraries give no inline positions, and
// those that do take seconds on a large skill library. A test holds it against markdown-it.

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
  headings: Heading[];
  fences: Fence[];
}

// Codi's templates escape their backticks.
const FENCE = /^([ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)((?:\\?`){3,}|~{3,})(.*)$/;
/** A line that starts like this opens no block. */
const PLAIN_START = /^(?:[A-Za-z|]|\*\*)/;
const HEADING = /^ {0,3}(#{1,6})(?:[ \t]|$)/;
const UNDERLINE = /^ {0,3}(=+|-+)[ \t]*$/;
export const LIST_ITEM = /^([ \t]*)([-*+]|\d{1,9}[.)])([ \t]+)(\[[ xX]\] )?/;

interface OpenFence {
  fence: Fence;
  marker: string;
  indent: number;
  /** Authors nest fences of one length, which CommonMark does not allow but an agent understands. */
  nested: number;
}

function closesFence(open: OpenFence, line: string): boolean {
  const [, prefix = '', marker = '', info = ''] = FENCE.exec(line) ?? [];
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
  return prefix.length <= open.indent + 3 && !/[-*+\d]/.test(prefix);
}

function openFence(line: string, span: Span, index: number): OpenFence | undefined {
  const [, prefix = '', marker, info = ''] = FENCE.exec(line) ?? [];
  if (!marker || (marker[0] !== '~' && info.includes('`'))) return undefined;
  const language = (info.trim().split(/[\s{]/)[0] ?? '').toLowerCase();
  return { fence: { ...span, language, firstLine: index }, marker, indent: prefix.length, nested: 0 };
}

export function parseMarkdown(text: string, lines: readonly Span[], bodyStart: number): Markdown {
  const markdown: Markdown = {
    lineKinds: [],
    headings: [],
    fences: [],
    codeSpans: [],
    links: [],
    comments: [],
  };
  let open: OpenFence | undefined;
  let comment: Span | undefined;
  let inList = false;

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

  function kindOf(span: Span, index: number): LineKind {
    const previous = markdown.lineKinds[index - 1];
    if (open) {
      open.fence.end = span.end;
      if (!mayBeFence(span) || !closesFence(open, text.slice(span.start, span.end))) return 'code';
      open = undefined;
      return 'fence';
    }
    if (span.start === span.end && !comment) return 'blank';
    const line = text.slice(span.start, span.end);
    if (!comment && PLAIN_START.test(line) && !mayBeFence(span)) {
      inList &&= previous === 'text';
      scanInline(line, span.start, markdown);
      return 'text';
    }
    if (!comment && /^\s*<!--/.test(line) && !line.includes('-->'))
      markdown.comments.push((comment = { ...span }));
    if (comment) {
      comment.end = span.end;
      if (line.includes('-->')) comment = undefined;
      return 'comment';
    }
    if (line.trim() === '') return 'blank';
    if (!inList && previous !== 'text' && /^(?: {4}|\t)/.test(line) && !FENCE.test(line)) return 'code';

    if (LIST_ITEM.test(line)) inList = true;
    else if (previous !== 'text' && /^\S/.test(line)) inList = false;

    open = mayBeFence(span) ? openFence(line, span, index) : undefined;
    if (open) {
      markdown.fences.push(open.fence);
      return 'fence';
    }
    const above = lines[index - 1];
    const underline = previous === 'text' && !inList ? UNDERLINE.exec(line) : null;
    if (underline && above && !/^[|><]/.test(text.slice(above.start, above.end))) {
      const title = text.slice(above.start, above.end).trim();
      markdown.headings.push({
        start: above.start,
        end: span.end,
        level: line.includes('=') ? 1 : 2,
        title,
        line: index - 1,
      });
      return (markdown.lineKinds[index - 1] = 'heading');
    }
    scanInline(line, span.start, markdown);
    const level = HEADING.exec(line)?.[1]?.length;
    if (!level) return 'text';
    const title = line.trim().slice(level).replace(/ #+$/, '').trim();
    markdown.headings.push({ ...span, level, title, line: index });
    inList = false;
    return 'heading';
  }

  lines.forEach((span, index) => {
    const kind = span.start < bodyStart ? 'frontmatter' : kindOf(span, index);
    markdown.lineKinds.push(kind);
  });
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
