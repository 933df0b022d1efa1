import { visit } from '../../checks/run';
import { skillIndexOf, SKILLS_TABLE } from '../../triggers/skill-index';
import { tablesOf } from '../../workspace/cache/records';
import { linesOf, type Tables } from '../../workspace/cache/tables';
import { WorkspaceCache } from '../../workspace/cache/workspace-cache';
import { DiskFiles } from '../../workspace/disk-files';
import { Workspace } from '../../workspace/workspace';
import { share, type Job } from './job';

/** Works as a run of its own would, and sends what that would have kept. */
export function work(job: Job, send: (lines: Uint8Array[]) => void): void {
  const sendTables = (tables: Tables<Iterable<unknown>>): void => send([...linesOf(tables)]);
  const workspace = new Workspace(new DiskFiles(job.root), job.options);
  const cache = new WorkspaceCache(workspace);
  if (job.buildsIndex) {
    sendTables(new Map([[SKILLS_TABLE, skillIndexOf(workspace).stored()]]));
  }
  const records = [];
  for (const path of share(job)) {
    const artifact = workspace.inventory.byPath.get(path);
    if (!artifact) continue;
    visit(workspace, artifact);
    records.push(cache.settle(artifact) ?? []);
  }
  sendTables(tablesOf(records.flat()));
}
