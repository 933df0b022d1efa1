import type { DecodedText } from '../documents/encoding';
import { UserError } from '../support/errors';
import { baseName, child, parent } from '../support/paths';
import type { Git } from './git';

export interface Entry {
  name: string;
  /** What a link leads to, if it is one. `broken` is a link to nothing, or a device. */
  kind: 'file' | 'folder' | 'broken';
  isLink: boolean;
}

export class TooLargeError extends UserError {
  constructor(mostBytes: number) {
    super(`it is larger than ${mostBytes / 1024 / 1024} MB`);
  }
}

/** All that the core knows of a file system. Paths are as in `support/paths`. */
export interface Files {
  /** The name of the root folder. */
  readonly rootName: string;
  /** Only files on disk have it. */
  readonly git?: Git;
  /** Empty for a missing folder. Throws for one that cannot be read. */
  list(folder: string): Entry[];
  /** The text as the user sees it, unsaved edits included. Throws if it cannot be read. */
  readText(path: string, mostBytes: number): DecodedText;
  /** The saved bytes, or undefined if there is no such file. */
  readBytes(path: string): Uint8Array | undefined;
  /** The permission bits of a file or folder, or undefined if there is none. */
  modeOf(path: string): number | undefined;
  /** Where a link leads, as it is written. Undefined for anything else. */
  readLink(path: string): string | undefined;
  /** With links resolved, as far as the path exists. */
  realPath(path: string): string;
  /** An absolute path of this machine, as a path of the core. */
  relative(absolute: string): string;
  /** What changes whenever the text of a file does. Undefined where a change might not show. */
  stampOf?(path: string): string | undefined;
  /** What tells a folder on disk from any copy of it. */
  identityOf?(folder: string): string | undefined;
}

export interface WritableFiles extends Files {
  /** Replaces or creates the file in one step, creating its folders. Without `mode`, it keeps the one that it has. */
  write(path: string, bytes: Uint8Array, mode?: number): void;
  writeLink(path: string, target: string, leadsToFolder: boolean): void;
  makeFolder(path: string, mode?: number): void;
  /** Moves a file, a link or a whole folder in one step. */
  move(from: string, to: string): void;
  remove(path: string): void;
  removeFolderIfEmpty(path: string): void;
  /** Runs `action` while no other process that locks `lockPath` does. */
  whileLocked<T>(lockPath: string, action: () => T): T;
  isLocked(lockPath: string): boolean;
}

/** By its exact spelling, even where letter case is ignored. A link is not followed. */
export const entryAt = (files: Files, path: string): Entry | undefined =>
  files.list(parent(path)).find(({ name }) => name === baseName(path));

/** Where a file is written before it takes its place. */
export const draftOf = (path: string): string => child(parent(path), `.${baseName(path)}.skillwright-tmp`);
