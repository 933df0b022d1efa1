import type { DecodedText } from '../documents/encoding';
import { UserError } from '../support/errors';
import { baseName, child, parent } from '../support/paths';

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
  /** Empty for a missing folder. Throws for one that cannot be read. */
  list(folder: string): Entry[];
  /** The text as the user sees it, unsaved edits included. Throws if it cannot be read. */
  readText(path: string, mostBytes: number): DecodedText;
  /** The saved bytes, or undefined if there is no such file. */
  readBytes(path: string): Uint8Array | undefined;
  isExecutable(path: string): boolean;
  /** Where a link leads, as it is written. Undefined for anything else. */
  readLink(path: string): string | undefined;
  /** With links resolved, as far as the path exists. */
  realPath(path: string): string;
  /** An absolute path of this machine, as a path of the core. */
  relative(absolute: string): string;
}

export interface WritableFiles extends Files {
  /** Replaces or creates the file in one step, creating its folders. */
  write(path: string, bytes: Uint8Array, isExecutable?: boolean): void;
  writeLink(path: string, target: string): void;
  remove(path: string): void;
  removeFolderIfEmpty(path: string): void;
  /** Runs `action` while no other process that locks `lockPath` does. */
  whileLocked<T>(lockPath: string, action: () => T): T;
}

/** Where a file is written before it takes its place. */
export const draftOf = (path: string): string => child(parent(path), `.${baseName(path)}.skillwright-tmp`);
