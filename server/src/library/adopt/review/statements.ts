import type { Span } from '../../../documents/text';
import type { ReadFile } from './sign';

/** A command or a call, with the lines that continue it. */
export interface Statement extends Span {
  text: string;
}

const MOST_LINES = 15;
const MOST_CHARACTERS = 4000;

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function goesOn(text: string): boolean {
  const isOpen = countOf(text, /[([]|= ?\{/g) > countOf(text, /[)\]]|^\s*\};?\s*$|\};?$/gm);
  return isOpen || /(?:\\|\||&&)\s*$/.test(text);
}

function statementsOn({ document }: ReadFile, lines: readonly Span[]): Statement[] {
  const statements: Statement[] = [];
  let joined = 0;
  for (const line of lines) {
    const text = document.slice(line);
    const last = statements.at(-1);
    const mayJoin = last && joined < MOST_LINES && last.text.length + text.length < MOST_CHARACTERS;
    if (mayJoin && line.start - last.end <= 2 && (goesOn(last.text) || /^\s*\.\w+\(/.test(text))) {
      last.text += `\n${text}`;
      last.end = line.end;
      joined++;
    } else if (!/^\s*(?:$|#|\/\/)/.test(text)) {
      joined = 0;
      // Pieces overlap, so that a very long line is read whole, in bounded steps.
      for (let at = 0; at === 0 || at + MOST_CHARACTERS / 2 < text.length; at += MOST_CHARACTERS / 2) {
        const piece = text.slice(at, at + MOST_CHARACTERS);
        statements.push({ start: line.start + at, end: line.start + at + piece.length, text: piece });
      }
    }
  }
  return statements;
}

/** The stretches of code in a file, within each of which a name keeps its meaning. */
export function codeIn(file: ReadFile): Statement[][] {
  const { document, role } = file;
  if (role !== 'page') return [statementsOn(file, document.lines)];
  const { fences, codeSpans, lineKinds } = document.markdown;
  const fenced = fences.map(({ firstLine, end }) =>
    statementsOn(
      file,
      document.lines
        .slice(firstLine, document.lineAt(end) + 1)
        .filter((_, at) => lineKinds[firstLine + at] === 'code'),
    ),
  );
  const inline = codeSpans.flatMap((span) => statementsOn(file, [span]));
  // A command may also stand in a page without any marks.
  const bare = document.lines.filter(
    (line, at) =>
      lineKinds[at] !== 'code' &&
      /^[^`]*\b(?:curl|wget|scp) [^`]*$/.test(document.slice(line).slice(0, 1000)),
  );
  return [...fenced, inline, statementsOn(file, bare)];
}
