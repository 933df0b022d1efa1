import { resolve } from 'node:path';
import { isRecord } from '../../support/collections';
import { contentId } from '../../support/hash';
import { DiskFiles } from '../../workspace/disk-files';
import { parseStored } from '../../workspace/parse-stored';
import { serializeStored } from '../../workspace/stored';
import { userFolder } from '../../workspace/user-folders';
import { isUrl } from '../adopt/source/address';
import type { Described } from './ranking';

// What the last search saw in each source. It is only a convenience, so a failure to keep it costs nothing else.

export interface Seen extends Described {
  source: string;
}

const MOST_BYTES = 20 * 1024 * 1024;

const fileOf = (source: string, root: string): string =>
  `sources/${contentId([isUrl(source) ? source : resolve(root, source)])}.json`;

export function remember(source: string, root: string, skills: readonly Seen[]): void {
  try {
    const kept = skills.map(({ name, description, source: own }) => ({ name, description, source: own }));
    new DiskFiles(userFolder('cache')).write(fileOf(source, root), serializeStored({ skills: kept }), 0o600);
  } catch {
    // See above.
  }
}

export function seenIn(source: string, root: string): Seen[] {
  try {
    const { skills } = parseStored(
      new DiskFiles(userFolder('cache')).readText(fileOf(source, root), MOST_BYTES).text,
    );
    return [skills]
      .flat()
      .filter(isRecord)
      .map((one) => ({
        name: String(one.name),
        description: String(one.description),
        source: String(one.source),
      }));
  } catch {
    return [];
  }
}
