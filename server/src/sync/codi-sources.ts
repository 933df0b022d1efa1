import type { Document } from '../documents/document';
import { withLineEnds } from '../documents/text';
import { getOrCreate, memoize } from '../support/collections';
import { baseName, child, parent, stem } from '../support/paths';
import { SKILL_FILE } from '../workspace/artifact';
import type { Tree } from '../workspace/tree';
import type { Workspace } from '../workspace/workspace';

export type CodiKind = 'rule' | 'skill' | 'agent';

export interface CodiSource {
  kind: CodiKind;
  path: string;
  name: string;
  document: Document;
}

/** A folder of dependencies is too large to walk on each edit. */
export const UNWALKED = 'node_modules';
const UNCOPIED_FOLDERS = ['evals', 'versions', '__pycache__'];
const UNCOPIED_FILES = [SKILL_FILE, '.gitkeep', 'evals.json'];

export const fieldOf = ({ document }: CodiSource, key: string): unknown =>
  document.frontmatter.get(key)?.value;

export function listOf(source: CodiSource, key: string): string[] {
  const value = fieldOf(source, key);
  if (Array.isArray(value)) return value.map(String);
  return typeof value === 'string' ? value.split(',').map((item) => item.trim()) : [];
}

export const bodyOf = memoize(({ body }: Document): string => withLineEnds(body, '\n').trim());

/** From the folder, with `/`. Links to folders are not followed. */
function filesBelow(tree: Tree, folder: string, skipped: readonly string[] = []): string[] {
  return [...tree.entries(folder).values()].flatMap(({ name, kind, isLink }) => {
    if (kind === 'file') return name;
    if (isLink || name === UNWALKED || skipped.includes(name)) return [];
    return filesBelow(tree, child(folder, name), skipped).map((path) => child(name, path));
  });
}

/** A tree is replaced when files come or go, so its listings outlast edits. */
const listingsOf = memoize<Tree, Map<string, string[]>>(() => new Map());

/** What Codi copies beside a skill's SKILL.md, from the skill's folder. */
export const copiedFilesIn = (tree: Tree, folder: string): string[] =>
  getOrCreate(listingsOf(tree), folder, () =>
    filesBelow(tree, folder, UNCOPIED_FOLDERS).filter((path) => !UNCOPIED_FILES.includes(baseName(path))),
  );

function sourcePathsIn(tree: Tree, folder: string, kind: CodiKind): string[] {
  const linked = [...tree.entries(folder).values()]
    .filter((entry) => entry.isLink && entry.kind === 'folder')
    .map(({ name }) => child(folder, name));
  return [folder, ...linked].flatMap((top) =>
    filesBelow(tree, top)
      .filter((path) => (kind === 'skill' ? baseName(path) === SKILL_FILE : path.endsWith('.md')))
      .filter((path) => !/(?:^|\/)\./.test(path))
      .map((path) => child(top, path)),
  );
}

export function codiSourcesIn(workspace: Workspace, scope: string): CodiSource[] {
  const { tree } = workspace;
  const pathsOf = (kind: CodiKind): string[] => {
    const folder = child(scope, `.codi/${kind}s`);
    return getOrCreate(listingsOf(tree), folder, () => sourcePathsIn(tree, folder, kind));
  };
  return (['rule', 'skill', 'agent'] as const).flatMap((kind) =>
    pathsOf(kind).flatMap((path) => {
      const document = workspace.document(path);
      if (!document?.frontmatter.block) return [];
      const declared = document.frontmatter.text('name') ?? '';
      // A name becomes part of a path, and may be half typed.
      const fallback = kind === 'skill' ? baseName(parent(path)) : stem(path);
      return { kind, path, name: /^[a-z0-9-]+$/.test(declared) ? declared : fallback, document };
    }),
  );
}
