import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decode } from '../documents/encoding';
import { UserError } from '../support/errors';
import { contains } from '../support/paths';
import { list } from '../support/wording';
import { entryAt, type Files } from '../workspace/files';

/** Undefined stands for no file. */
export type Content = Uint8Array | undefined;

export interface FileChange {
  /** Where it stands before the change set, whose moves come last. */
  path: string;
  before: Content;
  after: Content;
  /**
   * Absent for a plain file. The contents of a `link` are its targets, and those of a `folder` say only whether it
   * is there. A `move` has none: it takes a file or folder to `to` unread, or without `to` out of the workspace.
   */
  kind?: 'link' | 'folder' | 'move';
  to?: string;
  leadsToFolder?: boolean;
  /** Where one is absent, a file keeps its mode, and a new one gets the usual. */
  modeBefore?: number;
  modeAfter?: number;
  /** A record that another tool may rewrite or delete. Undo passes over it then, rather than refuse. */
  isBookkeeping?: boolean;
}

/** The content of a folder. */
export const PRESENT = new Uint8Array();

export const moveOf = (path: string, to?: string): FileChange => ({
  kind: 'move',
  path,
  to,
  before: undefined,
  after: undefined,
});

/** Where what stands at `path` is once `changes` are made. */
export function pathAfter(changes: readonly FileChange[], path: string): string {
  const move = changes.find((one) => one.to !== undefined && contains(one.path, path));
  return move?.to === undefined ? path : move.to + path.slice(move.path.length);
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

export function verbOf({ kind, to, before, after }: FileChange): 'moved' | 'removed' | 'created' | 'changed' {
  if (kind === 'move') return to === undefined ? 'removed' : 'moved';
  if (!after) return 'removed';
  return before ? 'changed' : 'created';
}

export function diffOf(change: FileChange): string {
  const { path, before, after, kind, to, modeAfter } = change;
  if (to !== undefined) return `${path}: moved to ${to}\n`;
  if (kind === 'move') return `${path}: removed, with everything in it\n`;
  if (kind === 'folder') return `${path}: a folder is ${verbOf(change)}\n`;
  if (kind === 'link') return `${path}: a link ${after ? `leads to ${decode(after).text}` : 'is removed'}\n`;
  if (modeAfter !== undefined && sameContent(before, after))
    return `${path}: its mode becomes ${modeAfter.toString(8)}\n`;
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
export function contentAt(files: Files, { path, kind }: FileChange): Content {
  if (!kind) return files.readBytes(path);
  const target = kind === 'link' ? files.readLink(path) : undefined;
  if (target !== undefined) return Buffer.from(target);
  // Something that is not a link equals no target.
  return entryAt(files, path) && PRESENT;
}
