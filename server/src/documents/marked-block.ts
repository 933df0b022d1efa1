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
  const [start, end] = [text.indexOf(opening), text.lastIndexOf(closing)];
  if (start < 0 && end < 0) return undefined;
  if (start < 0 || end < start || text.includes(opening, start + 1))
    throw new UserError(
      `The marks ${opening} and ${closing} must each stand once, in that order. Mend them first.`,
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

/** Sets the block, adding it at the end if need be. Undefined removes it. */
export function withBlock(text: string, name: string, content: string | undefined): string {
  const [opening, closing] = marksOf(name);
  const span = blockSpan(text, name);
  const ended = (part: string): string => withLineEnds(part, lineEndNear(text));
  if (content === undefined) {
    if (!span) return text;
    const rest = text.slice(span.end).replace(/^\r?\n/, '');
    return text.slice(0, span.start).replace(/(?<=\n)\r?\n$/, '') + rest;
  }
  const block = ended(`${opening}\n\n${content.trim()}\n\n${closing}`);
  if (span) return text.slice(0, span.start) + block + text.slice(span.end);
  return text + ended(text === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n') + block + ended('\n');
}
