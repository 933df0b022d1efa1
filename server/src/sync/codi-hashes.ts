import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { getOrCreate } from '../support/collections';
import { bytesOf } from '../workspace/all-files';
import type { Workspace } from '../workspace/workspace';

const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** Codi copies these as they are. All else it passes through UTF-8, whatever it holds. */
const BINARY_NAME = /\.(?:png|jpe?g|gif|ico|webp|woff2?|ttf|eot|pdf|zip|tar|gz|bz2)$/i;
/** Codi records this for a binary file. */
const OF_NOTHING = sha256('');

interface Hashes {
  ofBytes: string;
  /** As it was before git changed its line ends. */
  ofText: string;
  isBinary: boolean;
}

const hashesByLoad = new WeakMap<object, Hashes>();

function hashesOf(workspace: Workspace, path: string): Hashes {
  return getOrCreate(hashesByLoad, workspace.load(path), () => {
    const bytes = Buffer.from(bytesOf(workspace, path) ?? []);
    const ofBytes = sha256(bytes);
    if (BINARY_NAME.test(path)) return { ofBytes, ofText: ofBytes, isBinary: true };
    return { ofBytes, ofText: sha256(bytes.toString().replaceAll('\r\n', '\n')), isBinary: !isUtf8(bytes) };
  });
}

export function isAsRecorded(workspace: Workspace, path: string, hash: string): boolean {
  const { ofBytes, ofText, isBinary } = hashesOf(workspace, path);
  return hash === ofBytes || hash === ofText || (isBinary && hash === OF_NOTHING);
}

export function isCopyOf(workspace: Workspace, copy: string, source: string): boolean {
  const { ofBytes, ofText, isBinary } = hashesOf(workspace, copy);
  const original = hashesOf(workspace, source);
  return isBinary ? ofBytes === original.ofBytes : ofText === original.ofText;
}
