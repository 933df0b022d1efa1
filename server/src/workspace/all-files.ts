import { encode, type DecodedText } from '../documents/encoding';
import { child, selfAndAncestors } from '../support/paths';
import { landingOf } from './links';
import type { Tree } from './tree';
import type { Workspace } from './workspace';

/** Every file and link at or below a path, whether git ignores it or not. Links are not followed. */
export function everythingAt(tree: Tree, path: string): { path: string; isLink: boolean }[] {
  const { kind, isLink = false } = tree.entry(path) ?? {};
  if (kind !== 'folder' || isLink) return [{ path, isLink }];
  return [...tree.entries(path).keys()].flatMap((name) => everythingAt(tree, child(path, name)));
}

/** Where a write to `path` would land. It asks the disk only if there is a link on the way. */
export const landingIn = ({ tree, files }: Workspace, path: string): string =>
  selfAndAncestors(path).some((one) => tree.entry(one)?.isLink) ? landingOf(files, path) : path;

/** A file's bytes as the user sees it, unsaved edits included. */
export function bytesOf(workspace: Workspace, path: string): Uint8Array | undefined {
  const document = workspace.document(path);
  if (document && document.encoding !== 'unknown') return encode(document);
  return workspace.tree.isFile(path) ? workspace.files.readBytes(path) : undefined;
}

/** Whether an output's text, rather than only its bytes, can be relied on. */
export const isText = ({ encoding, text }: DecodedText): boolean =>
  encoding !== 'unknown' && !text.includes('\0');
