import { visit } from '../../checks/run';
import { skillIndexOf, SKILLS_TABLE } from '../../triggers/skill-index';
import { tablesOf, type ArtifactRecord } from '../../workspace/cache/records';
import { linesOf, type Tables } from '../../workspace/cache/tables';
import { WorkspaceCache } from '../../workspace/cache/workspace-cache';
import { DiskFiles } from '../../workspace/disk-files';
import { Workspace } from '../../workspace/workspace';
import { share, type Job } from './job';

function tablesFor({ task, root, options, paths, taken }: Job): Tables<Iterable<unknown>> {
  const workspace = new Workspace(new DiskFiles(root), options);
  if (task === 'index') return new Map([[SKILLS_TABLE, skillIndexOf(workspace).stored()]]);
  const cache = new WorkspaceCache(workspace);
  const { byPath } = workspace.inventory;
  const records: ArtifactRecord[] = [];
  for (const path of share(paths, taken)) {
    const artifact = byPath.get(path);
    if (!artifact) continue;
    visit(workspace, artifact);
    const record = cache.settle(artifact);
    if (record) records.push(record);
  }
  return tablesOf(records);
}

/** Works as a run of its own would, and gives what that would have kept. */
export const work = (job: Job): Uint8Array[] => [...linesOf(tablesFor(job))];
