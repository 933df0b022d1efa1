import { UserError } from '../../support/errors';
import type { Workspace } from '../../workspace/workspace';
import { withSources } from './open-sources';
import { allAdoptions, type Adoption } from './records';
import { asRecorded, differingFiles } from './upstream';

export interface Standing extends Pick<Adoption, 'name' | 'path' | 'source'> {
  status: 'current' | 'outdated' | 'pinned' | 'unreachable';
  /** The files that upstream has changed. */
  files: string[];
  message?: string;
}

/** Compares each adopted skill and rule with its upstream. Local edits do not count. */
export function standingsOf(
  workspace: Workspace,
  root: string,
): Promise<{ skills: Standing[]; faults: string[] }> {
  const { adoptions, faults } = allAdoptions(workspace);
  return withSources(root, async (open) => {
    const skills: Standing[] = [];
    for (const { record } of adoptions) {
      const { name, path, source } = record;
      const standing: Standing = { name, path, source, status: 'pinned', files: [] };
      skills.push(standing);
      try {
        const fetched = record.isPinned ? undefined : await open(source);
        if (!fetched || fetched.isPinned) continue;
        standing.files = differingFiles(record, (await asRecorded(workspace, fetched, record)).fresh);
        standing.status = standing.files.length ? 'outdated' : 'current';
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        Object.assign(standing, { status: 'unreachable', message: error.message });
      }
    }
    return { skills, faults };
  });
}
