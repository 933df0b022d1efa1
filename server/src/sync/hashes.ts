import { decode } from '../documents/encoding';
import { blockIn } from '../documents/marked-block';
import { withLineEnds } from '../documents/text';
import { getOrCreate } from '../support/collections';
import { contentId } from '../support/hash';
import { bytesOf, isText } from '../workspace/all-files';
import { BLOCK_FILES, SYNC_BLOCK } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';

/** The same for a text with other line ends or another encoding, as on another machine. */
export function hashOf(bytes: Uint8Array): string {
  const decoded = decode(bytes);
  return contentId([
    isText(decoded) ? withLineEnds(decoded.text, '\n') : Buffer.from(bytes).toString('base64'),
  ]);
}

/** What is at an output's path now: the file, or our block in it. */
export function currentBytes(workspace: Workspace, path: string): Uint8Array | undefined {
  if (!BLOCK_FILES.includes(path)) return bytesOf(workspace, path);
  const text = workspace.document(path)?.text ?? '';
  try {
    const block = blockIn(text, SYNC_BLOCK);
    return block === undefined ? undefined : Buffer.from(block);
  } catch {
    // A block that has lost a mark was edited by hand.
    return Buffer.from(text);
  }
}

const hashesByLoad = new WeakMap<object, string | undefined>();

export function currentHash(workspace: Workspace, path: string): string | undefined {
  if (!workspace.tree.isFile(path)) return undefined;
  const compute = (): string | undefined => {
    const bytes = currentBytes(workspace, path);
    return bytes && hashOf(bytes);
  };
  return BLOCK_FILES.includes(path) ? compute() : getOrCreate(hashesByLoad, workspace.load(path), compute);
}
