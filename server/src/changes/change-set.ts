import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decode } from '../documents/encoding';
import { UserError } from '../support/errors';

/** Undefined stands for no file. */
export type Content = Uint8Array | undefined;

export interface FileChange {
  path: string;
  before: Content;
  after: Content;
  /** A record that another tool may rewrite or delete. Undo passes over it then, rather than refuse. */
  isBookkeeping?: boolean;
}

/** The one way in which Skillwright writes: applied whole or not at all, and undoable. */
export interface ChangeSet {
  title: string;
  changes: FileChange[];
}

/** A file is not as it was when the change was planned. */
export class StaleError extends UserError {}

export function sameContent(a: Content, b: Content): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

export function unifiedDiff(path: string, before: string | undefined, after: string | undefined): string {
  if (before === after) return '';
  return createTwoFilesPatch(
    before === undefined ? '/dev/null' : `a/${path}`,
    after === undefined ? '/dev/null' : `b/${path}`,
    before ?? '',
    after ?? '',
    undefined,
    undefined,
    { context: 3, headerOptions: FILE_HEADERS_ONLY },
  );
}

export function diffOf({ path, before, after }: FileChange): string {
  const [oldText, newText] = [before, after].map((content) => content && decode(content).text);
  return oldText === newText
    ? `${path}: same text, saved as plain UTF-8\n`
    : unifiedDiff(path, oldText, newText);
}
