import type { WorkspaceOptions } from '../../workspace/workspace';

/** What a worker is given. It answers with tables of a cache, as lines. */
export interface Job {
  /** To compare the descriptions, or to visit a share of the artifacts. */
  task: 'index' | 'visit';
  root: string;
  options: WorkspaceOptions;
  /** The artifacts that all threads share, and how many of them have been taken. */
  paths: string[];
  taken: Int32Array;
}

const AT_ONCE = 8;

/** The items that fall to this thread, for as long as any are left. */
export function* share<T>(items: readonly T[], taken: Int32Array): Iterable<T> {
  for (let start; (start = Atomics.add(taken, 0, AT_ONCE)) < items.length;)
    yield* items.slice(start, start + AT_ONCE);
}
