import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { visit } from '../../checks/run';
import { SKILLS_TABLE } from '../../triggers/skill-index';
import { tablesIn } from '../../workspace/cache/tables';
import { WorkspaceCache } from '../../workspace/cache/workspace-cache';
import type { Workspace } from '../../workspace/workspace';
import { share, type Job } from './job';

/** A worker has to start, list the files and warm up, in which time this many files are checked. */
const FILES_A_WORKER = 400;
const MOST_WORKERS = 3;

/** A worker that fails has sent less, and what is missing is then worked out here. */
function start(job: Job, cache: WorkspaceCache): Promise<void> {
  return new Promise<void>((resolve) => {
    const worker = new Worker(join(__dirname, 'check.js'), { workerData: job, execArgv: [] });
    worker.on('message', (lines: Uint8Array[]) => cache.absorb(tablesIn(Buffer.concat(lines))));
    worker.on('error', () => undefined).on('exit', () => resolve());
  }).catch(() => undefined);
}

/**
 * Where much is not in the cache, has other threads help to fill it. The check that follows takes
 * their results as it would those of an earlier run, so its findings and their order are the same.
 */
export async function fillCacheOnAllCores(workspace: Workspace, root: string): Promise<void> {
  const { artifacts, byPath } = workspace.inventory;
  if (artifacts.length < FILES_A_WORKER) return;
  const paths = artifacts.filter((artifact) => !workspace.cache?.recall(artifact)).map(({ path }) => path);
  const count = Math.min(MOST_WORKERS, availableParallelism() - 1, Math.floor(paths.length / FILES_A_WORKER));
  if (count < 1 || process.env.NW) return;
  const cache = workspace.cache ?? new WorkspaceCache(workspace);
  if (!process.env.NF) setFlagsFromString(process.env.FL ?? '--no-turbo-inlining');
  const shared = { root, options: workspace.options, paths, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from({ length: count }, (_, at) =>
    start({ ...shared, buildsIndex: at === 0 && !cache.has(SKILLS_TABLE) }, cache),
  );
  for (const path of share(shared)) visit(workspace, byPath.get(path)!);
  if (process.env.T) console.error('main done', performance.now());
  await Promise.all(workers);
  if (process.env.T) console.error('workers done', performance.now());
  setFlagsFromString('--turbo-inlining');
}
