import { DiskFiles } from '../workspace/disk-files';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored } from '../workspace/stored';
import { MOST_DOCUMENT_BYTES } from '../workspace/texts';
import { userFolder } from '../workspace/user-folders';
import type { ReplyCache } from './model';

/**
 * Replies by the hash of their model and prompt. They are kept with the user, since a reply that came with a clone
 * would pass for the model's. A cache that cannot be used only costs time.
 */
export function replyCache(): ReplyCache {
  const files = new DiskFiles(userFolder('cache'));
  const pathOf = (key: string): string => `replies/${key}.json`;
  return {
    get: (key) => String(parseStored(files.readText(pathOf(key), MOST_DOCUMENT_BYTES).text).reply),
    set(key, reply) {
      try {
        files.write(pathOf(key), serializeStored({ reply }), 0o600);
      } catch {
        // The verdict stands without it.
      }
    },
  };
}
