import { encode, type DecodedText } from '../documents/encoding';
import { child, isOutside, relative } from '../support/paths';
import { folderOf, type Artifact } from './artifact';
import { bundledFiles } from './bundle';
import type { Tree } from './tree';
import type { Workspace } from './workspace';

/** Every file and link at or below a path, whether git ignores it or not. Links are not followed. */
export function everythingAt(tree: Tree, path: string): { path: string; isLink: boolean }[] {
  const { kind, isLink = false } = tree.entry(path) ?? {};
  if (kind !== 'folder' || isLink) return [{ path, isLink }];
  return [...tree.entries(path).keys()].flatMap((name) => everythingAt(tree, child(path, name)));
}

/** The files of a skill that an agent needs, SKILL.md first, without its tests and history. */
export function shippedFiles(workspace: Workspace, skill: Artifact): string[] {
  const isKept = (path: string): boolean =>
    !/^(?:evals|versions)\/|(?:^|\/)\.DS_Store$/.test(relative(folderOf(skill), path));
  return [
    skill.path,
    ...bundledFiles(workspace, skill).filter(
      (path) =>
        isKept(path) &&
        (!isOutside(workspace.tree.realPath(path)) || isOutside(workspace.tree.realPath(skill.path))),
    ),
  ];
}

/** A file's bytes as the user sees it, unsaved edits included. */
export function bytesOf(workspace: Workspace, path: string): Uint8Array | undefined {
  const document = workspace.document(path);
  return document && document.encoding !== 'unknown'
    ? encode(document)
    : workspace.tree.isFile(path)
      ? workspace.files.readBytes(path)
      : undefined;
}

/** Whether an output's text, rather than only its bytes, can be relied on. */
export const isText = ({ encoding, text }: DecodedText): boolean =>
  encoding !== 'unknown' && !text.includes('\0');
