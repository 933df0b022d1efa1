import type { Reference } from '../documents/references';
import { unique } from '../support/collections';
import { child, contains, isInHome, join, parent, selfAndAncestors } from '../support/paths';
import { folderOf, isInPlugin, type Artifact } from './artifact';
import type { Workspace } from './workspace';

/** A document, and the artifact that it is or is bundled with. */
export interface Origin {
  workspace: Workspace;
  artifact: Artifact;
  path: string;
}

export interface Resolution {
  /** `wrong-case` is found only on a system that ignores letter case. `unknown` cannot be told from here. */
  status: 'found' | 'wrong-case' | 'missing' | 'unknown';
  /** The file that was found, or else where it was first looked for. */
  path: string;
}

/** The folders that an agent would try a reference against, likeliest first. */
function basesFor({ workspace, artifact, path }: Origin, reference: Reference): string[] {
  const own = artifact.kind === 'skill' ? [folderOf(artifact)] : [];
  switch (reference.root) {
    case 'skill':
      return own;
    case 'plugin':
      return workspace.inventory.plugins.filter(({ root }) => contains(root, path)).map(({ root }) => root);
    case 'project':
      return isInPlugin(artifact) || isInHome(path) || !artifact.placements.length ? [] : [artifact.scope];
  }
  if (reference.path.startsWith('/')) return [''];
  const nearby = reference.form === 'link' ? [parent(path), ...own] : [...own, parent(path)];
  const above = reference.path.startsWith('..') ? [] : selfAndAncestors(parent(path));
  return unique([...nearby, parent(workspace.tree.realPath(path)), ...above]);
}

export function resolveReference(origin: Origin, reference: Reference): Resolution {
  const { tree } = origin.workspace;
  if (reference.path === '') return { status: 'found', path: origin.path };
  const written = reference.path.replace(/^\//, '');
  const candidates = basesFor(origin, reference).map((base) => join(child(base, written)));
  const found = candidates.find((path) => tree.exists(path));
  if (found !== undefined) return { status: 'found', path: found };

  for (const candidate of candidates) {
    const path = tree.findIgnoringCase(candidate);
    if (path === undefined) continue;
    return { status: path.normalize('NFC') === candidate.normalize('NFC') ? 'found' : 'wrong-case', path };
  }
  const [first] = candidates;
  const isKnowable = first !== undefined && !isInHome(written);
  return isKnowable ? { status: 'missing', path: first } : { status: 'unknown', path: written };
}
