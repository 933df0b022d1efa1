import { UserError } from '../support/errors';
import { lineEndNear, withLineEnds, type Span } from './text';

// A stretch of someone else's Markdown file that Skillwright keeps up.

const marksOf = (name: string): [string, string] => [
  `<!-- skillwright:${name}:start -->`,
  `<!-- skillwright:${name}:end -->`,
];

/** With its marks. Throws if the block has lost one of them, since its extent is then unknown. */
export function blockSpan(text: string, name: string): Span | undefined {
  const [opening, closing] = marksOf(name);
  const start = text.indexOf(opening);
  const end = text.lastIndexOf(closing);
  if (start < 0 && end < 0) return undefined;
  if (start < 0 || end < start || text.includes(opening, start + 1))
    throw new UserError(
      `The marks ${opening} and ${closing} must each appear once, in that order. Fix them first.`,
    );
  return { start, end: end + closing.length };
}

export function blockIn(text: string, name: string): string | undefined {
  const [opening, closing] = marksOf(name);
  const span = blockSpan(text, name);
  return (
    span &&
    `${withLineEnds(text.slice(span.start + opening.length, span.end - closing.length), '\n').trim()}\n`
  );
}

const withoutEnding = (text: string, ending: string): string =>
  text.endsWith(ending) ? text.slice(0, -ending.length) : text;

function withoutBlock(text: string, span: Span): string {
  const lineEnd = lineEndNear(text.slice(span.start, span.end));
  const before = text.slice(0, span.start);
  const after = text.slice(span.end);
  if (before === '') return after.replace(/^(?:\r\n?|\n){1,2}/, '');
  if (after === '') return withoutEnding(before, lineEnd + lineEnd);
  const hasBlankLine = /[\r\n]$/.test(withoutEnding(before, lineEnd));
  return (hasBlankLine ? withoutEnding(before, lineEnd) : before) + after.replace(/^(?:\r\n?|\n)/, '');
}

/** Sets the block, adding it at the end if need be. Undefined removes it, which gives back the text as it was. */
export function withBlock(text: string, name: string, content: string | undefined): string {
  const span = blockSpan(text, name);
  if (content === undefined) return span ? withoutBlock(text, span) : text;
  const [opening, closing] = marksOf(name);
  const lineEnd = lineEndNear(text);
  const block = withLineEnds(`${opening}\n\n${content.trim()}\n\n${closing}`, lineEnd);
  if (span) return text.slice(0, span.start) + block + text.slice(span.end);
  if (text === '') return block + lineEnd;
  // The text ends with a line end only if it did before, which tells removal how much to take.
  return /[\r\n]$/.test(text) ? text + lineEnd + block + lineEnd : text + lineEnd + lineEnd + block;
}
