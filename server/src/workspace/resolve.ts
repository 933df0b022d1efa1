import type { Reference } from '../documents/references';
import { unique } from '../support/collections';
import { baseName, child, contains, isInHome, join, parent, selfAndAncestors } from '../support/paths';
import { SKILL_FILE, folderOf, isInPlugin, type Artifact } from './artifact';
import { skillFilesEndingIn } from './bundle';
import { isArtifact, pluginRootsAround } from './questions';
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
export function basesFor({ workspace, artifact, path }: Origin, reference: Reference): string[] {
  const own = artifact.kind === 'skill' ? [folderOf(artifact)] : [];
  switch (reference.root) {
    case 'skill':
      return own;
    case 'plugin':
      return pluginRootsAround(workspace, path);
    case 'project':
      return isInPlugin(artifact) || isInHome(path) || !artifact.placements.length ? [] : [artifact.scope];
  }
  if (reference.path.startsWith('/')) return [''];
  const nearby = reference.form === 'link' ? [parent(path), ...own] : [...own, parent(path)];
  const above = reference.path.startsWith('..') ? [] : selfAndAncestors(parent(path));
  return unique([...nearby, parent(workspace.tree.realPath(path)), ...above]);
}

/** A path from the folder of another skill that the text names, or of a skill in the same plugin as a command or sub-agent. */
function borrowedFile({ workspace, artifact, path }: Origin, written: string): string | undefined {
  if (!written.includes('/')) return undefined;
  return skillFilesEndingIn(workspace, written).find((file) => {
    const owner = file.slice(0, -written.length - 1);
    if (!isArtifact(workspace, child(owner, SKILL_FILE))) return false;
    if (artifact.kind !== 'skill' && isInPlugin(artifact) && contains(artifact.scope, owner)) return true;
    const isNamesake = baseName(owner) === baseName(folderOf(artifact));
    return !isNamesake && workspace.document(path)?.body.includes(baseName(owner));
  });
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
  const borrowed =
    reference.form === 'code' || reference.form === 'command' ? borrowedFile(origin, written) : undefined;
  if (borrowed) return { status: 'found', path: borrowed };
  const [first] = candidates;
  const isKnowable = first !== undefined && !isInHome(written);
  return isKnowable ? { status: 'missing', path: first } : { status: 'unknown', path: written };
}
