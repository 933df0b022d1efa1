import { diffArrays } from 'diff';
import { decode, encode, plainText } from '../documents/encoding';
import { lineEndNear, lineSpans } from '../documents/text';
import { UserError } from '../support/errors';
import type { Files } from '../workspace/files';
import { StaleError, type FileChange } from './change-set';

/** Replaces a file's text, keeping its encoding. `before` is the text that the change was planned on. */
export function changeText(
  files: Files,
  path: string,
  before: string | undefined,
  after: string,
): FileChange {
  const bytes = files.readBytes(path);
  const saved = bytes && decode(bytes);
  if (saved?.encoding === 'unknown') {
    throw new UserError(
      `${path} is not UTF-8 or UTF-16, so it cannot be rewritten safely. Save it as UTF-8 first.`,
    );
  }
  if (saved?.text !== before) {
    throw new StaleError(`${path} has changed, or has unsaved edits, so nothing was written.`);
  }
  return { path, before: bytes, after: encode({ ...(saved ?? plainText('')), text: after }) };
}

function linesOf(text: string): { content: string; end: string }[] {
  return lineSpans(text).map(({ start, end }, index, lines) => ({
    content: text.slice(start, end),
    end: text.slice(end, lines[index + 1]?.start ?? end),
  }));
}

/** `edited` with the line ends of `original`, line by line, since an editor evens them out. */
export function restoreLineEnds(original: string, edited: string): string {
  const oldLines = linesOf(original);
  const newLines = linesOf(edited);
  let lineEnd = lineEndNear(original);
  let result = '';
  let oldIndex = 0;
  let newIndex = 0;
  for (const { added, removed, count } of diffArrays(oldLines, newLines, {
    comparator: (a, b) => a.content === b.content,
  })) {
    for (let step = 0; step < count; step++) {
      if (!added) lineEnd = oldLines[oldIndex++]?.end || lineEnd;
      const line = removed ? undefined : newLines[newIndex++];
      if (line) result += line.content + (line.end && lineEnd);
    }
  }
  return result;
}
