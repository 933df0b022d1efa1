import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decode } from '../documents/encoding';
import { UserError } from '../support/errors';
import { baseName, parent } from '../support/paths';
import { list } from '../support/wording';
import type { Files } from '../workspace/files';

/** Undefined stands for no file. */
export type Content = Uint8Array | undefined;

export interface FileChange {
  path: string;
  before: Content;
  after: Content;
  /** A record that another tool may rewrite or delete. Undo passes over it then, rather than refuse. */
  isBookkeeping?: boolean;
  /** Whether the file, where it is created or put back, may be run. */
  isExecutable?: boolean;
  /** The contents are then the targets of a symbolic link. */
  isLink?: boolean;
}

/** The one way in which Skillwright writes: applied whole or not at all, and undoable. */
export interface ChangeSet {
  title: string;
  changes: FileChange[];
  /** The user's global files that may be written, after a confirmation that named them. Never stored. */
  confirmed?: readonly string[];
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
  if (isBinary(before) || isBinary(after))
    return `${path}: a binary file is ${after ? 'written' : 'removed'}\n`;
  const [oldText, newText] = [before, after].map((content) => content && decode(content).text);
  return oldText === newText
    ? `${path}: same text, saved as plain UTF-8\n`
    : unifiedDiff(path, oldText, newText);
}

/** The only files outside the workspace that are ever written. */
export const GLOBAL_FILES = ['~/.claude/CLAUDE.md', '~/.codex/AGENTS.md'];

export class UnconfirmedError extends UserError {
  constructor(readonly paths: string[]) {
    super(`This changes ${list(paths)}, which applies to all of your projects.`);
  }
}

export const isBinary = (content: Content): boolean =>
  content !== undefined && decode(content).text.includes('\0');

/** What is at a change's path now. */
export function contentAt(files: Files, { path, isLink }: FileChange): Content {
  if (!isLink) return files.readBytes(path);
  const target = files.readLink(path);
  // Something that is not a link equals no target.
  return target === undefined
    ? files.list(parent(path)).some(({ name }) => name === baseName(path))
      ? new Uint8Array()
      : undefined
    : Buffer.from(target);
}
