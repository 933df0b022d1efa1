import type { DecodedText } from '../documents/encoding';
import { UserError } from '../support/errors';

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
  /** With links resolved, as far as the path exists. */
  realPath(path: string): string;
  /** An absolute path of this machine, as a path of the core. */
  relative(absolute: string): string;
}

export interface WritableFiles extends Files {
  /** Replaces or creates the file in one step, creating its folders. */
  write(path: string, bytes: Uint8Array, isExecutable?: boolean): void;
  remove(path: string): void;
  removeFolderIfEmpty(path: string): void;
  /** Runs `action` while no other process that locks `lockPath` does. */
  whileLocked<T>(lockPath: string, action: () => T): T;
}
