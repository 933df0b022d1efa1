import type { Fetched } from './fetch';
import { fetchUpstream } from './upstream';

/** Runs `work` with a way to fetch each source once, and closes them all afterwards. */
export async function withSources<T>(
  root: string,
  work: (open: (source: string) => Promise<Fetched>) => Promise<T>,
): Promise<T> {
  const opened = new Map<string, Promise<Fetched>>();
  try {
    return await work(async (source) => {
      const fetched = opened.get(source) ?? fetchUpstream(source, root);
      opened.set(source, fetched);
      return fetched;
    });
  } finally {
    for (const result of await Promise.allSettled(opened.values()))
      if (result.status === 'fulfilled') await result.value.close();
  }
}
