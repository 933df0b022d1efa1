import { diffArrays } from 'diff';

interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

function hunksOf(base: string[], other: string): Hunk[] {
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(base, linesOf(other))) {
    if (!added && !removed) {
      at += value.length;
      continue;
    }
    let hunk = hunks.at(-1);
    if (hunk?.end !== at) {
      hunk = { start: at, end: at, lines: [] };
      hunks.push(hunk);
    }
    if (added) hunk.lines = hunk.lines.concat(value);
    else at += value.length;
    hunk.end = at;
  }
  return hunks;
}

/** Both sides' changes to `base`, line by line. Undefined if they change the same place in different ways. */
export function merge(base: string, one: string, other: string): string | undefined {
  const lines = linesOf(base);
  const hunks = [...hunksOf(lines, one), ...hunksOf(lines, other)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  let result = '';
  let done = 0;
  for (const [index, hunk] of hunks.entries()) {
    const previous = hunks[index - 1];
    if (JSON.stringify(previous) === JSON.stringify(hunk)) continue;
    if (hunk.start < done || (previous?.start === hunk.start && previous.end === hunk.end)) return undefined;
    result += lines.slice(done, hunk.start).join('') + hunk.lines.join('');
    done = hunk.end;
  }
  return result + lines.slice(done).join('');
}
