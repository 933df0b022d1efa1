// A mode is the permission bits of a file, such as 0o644.

const OWNER_RUNS = 0o100;
export const OWNER_WRITES = 0o200;

export const isExecutable = (mode: number | undefined): boolean => ((mode ?? 0) & OWNER_RUNS) !== 0;

/** Whether only its owner has access. */
export const isOwnerOnly = (mode: number | undefined): boolean => mode !== undefined && (mode & 0o077) === 0;

/** Whoever may read the file may run it, or nobody. A file that is not there yet starts from the usual mode. */
export function withExecutable(mode: number | undefined, runs: boolean): number {
  const current = mode ?? 0o666 & ~process.umask();
  if (isExecutable(current) === runs) return current;
  return runs ? current | ((current & 0o444) >> 2) : current & ~0o111;
}
