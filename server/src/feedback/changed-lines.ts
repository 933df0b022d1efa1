import { diffArrays } from 'diff';
import { contentStems } from '../support/words';

/** What an edit does, line by line. */
export interface ChangedLines {
  added: string[];
  removed: string[];
}

/** Marks that come with any edit, and numbers that shift with a list, are no part of what a line says. */
const linesOf = (text: string): string[] =>
  text
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(/^(?:\d+[.)]|[-*+]) +/, ''))
    .filter((line) => line && !/^(?:version|managed_by): \S+$/.test(line));

export function changedLines(before: string, after: string): ChangedLines {
  const changes = diffArrays(linesOf(before), linesOf(after));
  return {
    added: changes.flatMap(({ added, value }) => (added ? value : [])),
    removed: changes.flatMap(({ removed, value }) => (removed ? value : [])),
  };
}

export const isUnchanged = ({ added, removed }: ChangedLines): boolean => added.length + removed.length === 0;

/** Whether a third of the words of `line` live on in `text`. */
export function livesOnIn(line: string, text: string): boolean {
  const own = contentStems(line);
  const theirs = new Set(contentStems(text));
  return 3 * own.filter((stem) => theirs.has(stem)).length >= own.length;
}
