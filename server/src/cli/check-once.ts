import { availableParallelism } from 'node:os';
import type { Finding } from '../checks/finding';
import { checkWorkspace } from '../checks/run';
import { LARGE_LIBRARY, skillIndexOf } from '../triggers/skill-index';
import type { Workspace } from '../workspace/workspace';
import { LESS_COMPILING, SMALL_HEAP, withEngineSettings } from './threads/engine';
import { visitWithWorkers } from './threads/pool';

/** A worker takes 50 MB or more, and its own start. Among this many uncached files it saves a quarter of the time. */
const FILES_A_WORKER = 500;
const MOST_WORKERS = 3;

/** In a large library the garbage collector needs a core of its own, and a worker costs much memory. */
export const workersFor = (files: number, cores = availableParallelism()): number =>
  Math.max(
    0,
    Math.min(MOST_WORKERS, cores - (files > LARGE_LIBRARY ? 2 : 1), Math.floor(files / FILES_A_WORKER)),
  );

/** `checkWorkspace` for a process of its own, which may use every core and set up the engine. */
export function checkOnce(
  workspace: Workspace,
  root: string,
  options: { baseline: boolean },
): Promise<Finding[]> {
  const { artifacts } = workspace.inventory;
  const due = artifacts.filter((artifact) => !workspace.cache?.recall(artifact));
  const workers = workersFor(due.length);
  const isLarge = artifacts.length > LARGE_LIBRARY;
  const whileBusy = workers ? LESS_COMPILING : [];
  return withEngineSettings(isLarge ? SMALL_HEAP : whileBusy, async () => {
    if (workers) await visitWithWorkers(workspace, root, due, workers);
    // What comparing the descriptions takes is free again before the rest fills the memory.
    else if (due.length > LARGE_LIBRARY) skillIndexOf(workspace).placed();
    const findings = checkWorkspace(workspace, options);
    workspace.cache?.save();
    return findings;
  });
}
