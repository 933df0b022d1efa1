import { assertInsideWorkspace } from '../changes/transaction';
import type { WritableFiles } from '../workspace/files';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored, STORE } from '../workspace/stored';
import { MOST_DOCUMENT_BYTES } from '../workspace/workspace';
import type { ReplyCache } from './model';

const CACHE = `${STORE}/cache`;

/** Replies by the hash of their model and prompt. A cache that cannot be used only costs time. */
export function replyCacheIn(files: WritableFiles): ReplyCache {
  const pathOf = (key: string): string => `${CACHE}/${key}.json`;
  return {
    get: (key) => String(parseStored(files.readText(pathOf(key), MOST_DOCUMENT_BYTES).text).reply),
    set(key, reply) {
      try {
        for (const [path, bytes] of [
          [`${CACHE}/.gitignore`, Buffer.from('*\n')],
          [pathOf(key), serializeStored({ reply })],
        ] as const) {
          assertInsideWorkspace(files, path);
          files.write(path, bytes);
        }
      } catch {
        // The verdict stands without it.
      }
    },
  };
}
