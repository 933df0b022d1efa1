import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { visit } from '../../checks/run';
import { SKILLS_TABLE } from '../../triggers/skill-index';
import type { Artifact } from '../../workspace/artifact';
import { tablesIn } from '../../workspace/cache/tables';
import { WorkspaceCache } from '../../workspace/cache/workspace-cache';
import type { Workspace } from '../../workspace/workspace';
import { share, type Job } from './job';

/** A worker that fails has sent less, and what is missing is then worked out here. */
function start(job: Job, cache: WorkspaceCache): Promise<void> {
  return new Promise<void>((resolve) => {
    const worker = new Worker(join(__dirname, 'check.js'), { workerData: job, execArgv: [] });
    worker.on('message', (lines: Uint8Array[]) => cache.absorb(tablesIn(Buffer.concat(lines))));
    worker.on('error', () => undefined).on('exit', () => resolve());
  }).catch(() => undefined);
}

/**
 * Visits the `artifacts` with the help of `workers` other threads, which fill the cache. The check that
 * follows takes their results as it would those of an earlier run, so its findings and their order are the same.
 */
export async function visitWithWorkers(
  workspace: Workspace,
  root: string,
  artifacts: readonly Artifact[],
  workers: number,
): Promise<void> {
  const cache = workspace.cache ?? new WorkspaceCache(workspace);
  const paths = artifacts.map(({ path }) => path);
  const taken = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const running = Array.from({ length: workers }, (_, at) => {
    const task = at === 0 && !cache.has(SKILLS_TABLE) ? 'index' : 'visit';
    return start({ task, root, options: workspace.options, paths, taken }, cache);
  });
  for (const artifact of share(artifacts, taken)) visit(workspace, artifact);
  await Promise.all(running);
}
