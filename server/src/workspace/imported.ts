import { importsIn, obstacleTo, type Import } from '../documents/imports';
import type { HostFormat } from '../hosts';
import type { Format } from '../hosts/types';
import { unique } from '../support/collections';
import { extension, isInHome, isOutside, join, parent } from '../support/paths';
import type { Artifact } from './artifact';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

export interface Hop {
  /** The file that holds the import. */
  from: string;
  import: Import;
  target: string;
  status: 'found' | 'wrong-case' | 'missing' | 'passed-over' | 'cycle' | 'too-deep';
}

export function importRulesOf(
  artifact: Artifact,
): (HostFormat & { rules: NonNullable<Format['imports']> }) | undefined {
  const reader = artifact.targets.find(({ format }) => format.imports);
  return reader?.format.imports && { ...reader, rules: reader.format.imports };
}

/** Every import that the host meets on its way from the artifact, nearest first. */
export const hopsFrom = tracked((workspace, artifact: Artifact): Hop[] => {
  const rules = importRulesOf(artifact)?.rules;
  if (!rules) return [];
  const { tree } = workspace;
  const hops: Hop[] = [];
  const trails = new Map([[artifact.path, [artifact.path]]]);
  for (const [from, trail] of trails) {
    const document = workspace.document(from);
    for (const one of document?.syntax === 'markdown' ? importsIn(document) : []) {
      // What lies outside the workspace differs from one machine to the next.
      const written = join(parent(from), one.path);
      if (isOutside(one.path.replace(/^(?:\.\.\/)+/, '')) || (isOutside(written) && !isInHome(from))) {
        // `@/components` is a bundler's alias.
        if (rules.dropsFailedWords && /^\/[^.]*$/.test(one.path) && !one.opener)
          hops.push({ from, import: one, target: one.path, status: 'missing' });
        continue;
      }
      const target = tree.findIgnoringCase(written) ?? written;
      const obstacle = obstacleTo(one, rules);
      // Where the host sees no import, only a file that exists shows that one was meant.
      if ((obstacle === 'opener' || obstacle === 'start') && !tree.isFile(target)) continue;
      let status: Hop['status'] = target.normalize() === written.normalize() ? 'found' : 'wrong-case';
      if (!tree.exists(target)) status = 'missing';
      else if (obstacle || rules.skippedExtensions?.includes(extension(target))) status = 'passed-over';
      if (status === 'found' && trail.includes(target)) status = 'cycle';
      else if (status === 'found' && !trails.has(target) && tree.isFile(target)) {
        if (trail.length > rules.hops) status = 'too-deep';
        else trails.set(target, [...trail, target]);
      }
      hops.push({ from, import: one, target, status });
    }
  }
  return hops;
});

export function importedFiles(workspace: Workspace, artifact: Artifact): string[] {
  return unique(
    hopsFrom(workspace, artifact).flatMap(({ status, target }) =>
      status === 'found' && workspace.tree.isFile(target) ? target : [],
    ),
  );
}
