import type { WorkspaceOptions } from '../../workspace/workspace';

/** What a worker is given. It answers with parts of a cache, as lines. */
export interface Job {
  root: string;
  options: WorkspaceOptions;
  /** The artifacts to visit, which all threads share. */
  paths: string[];
  /** How many of them have been taken. */
  taken: Int32Array;
  /** One worker first compares the descriptions. */
  buildsIndex: boolean;
}

const AT_ONCE = 8;

/** The paths that fall to this thread, for as long as any are left. */
export function* share({ paths, taken }: Pick<Job, 'paths' | 'taken'>): Iterable<string> {
  for (let start; (start = Atomics.add(taken, 0, AT_ONCE)) < paths.length; ) yield* paths.slice(start, start + AT_ONCE);
}
