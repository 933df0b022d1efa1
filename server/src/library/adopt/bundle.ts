import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { fromBufferPromise } from 'yauzl';
import { decode } from '../../documents/encoding';
import { UserError } from '../../support/errors';
import { child, isOutside, join, parent } from '../../support/paths';
import { formatNumber, quote } from '../../support/wording';

/** Files from elsewhere, in memory, by their paths. Nothing of them is on disk or has run. */
export type Bundle = Map<string, { bytes: Uint8Array; isExecutable: boolean }>;

export const MOST_BUNDLE_BYTES = 50 * 1024 * 1024;
const MOST_ENTRIES = 5000;
const LEFT_OUT = /(?:^|\/)(?:\.git|__MACOSX|node_modules|\.DS_Store|\.skillwright)(?:\/|$)/i;

/** Takes entries one by one, and refuses as soon as one escapes or a limit is passed. */
class Collector {
  readonly #files: Bundle = new Map();
  readonly #links = new Map<string, string>();
  readonly #seen = new Set<string>();
  #bytes = 0;

  /** Whether the entry is wanted. Call it before reading the entry. */
  admits(path: string, size: number): boolean {
    if (isOutside(path) || /(?:^|\/)\.\.(?:\/|$)|[\\:\p{Cc}]/u.test(path))
      throw new UserError(`its entry ${quote(path)} could lead out of its folder`);
    const key = join(path).normalize().toLowerCase();
    if (this.#seen.has(key)) throw new UserError(`it holds ${quote(path)} twice, if letter case is ignored`);
    if (this.#seen.add(key).size > MOST_ENTRIES)
      throw new UserError(`it has more than ${formatNumber(MOST_ENTRIES)} entries`);
    if ((this.#bytes += size) > MOST_BUNDLE_BYTES) throw new UserError('it is larger than 50 MB unpacked');
    return !LEFT_OUT.test(path) && !path.endsWith('/');
  }

  add(path: string, bytes: Uint8Array, mode: number): void {
    if ((mode & 0o170000) !== 0o120000)
      return void this.#files.set(join(path), { bytes, isExecutable: (mode & 0o100) !== 0 });
    const written = decode(bytes).text.replaceAll('\\', '/');
    const target = join(parent(path), written);
    if (isOutside(target) || /^(?:\/|[a-z]:)/i.test(written))
      throw new UserError(`its link ${quote(path)} leads out of its folder`);
    this.#links.set(join(path), target);
  }

  /** A link to a file becomes a copy. One to a folder would only repeat it. */
  finish(): Bundle {
    for (const [path, target] of this.#links) {
      const file = this.#files.get(target);
      if (file && (this.#bytes += file.bytes.length) > MOST_BUNDLE_BYTES)
        throw new UserError('it is larger than 50 MB unpacked');
      if (file) this.#files.set(path, file);
    }
    return this.#files;
  }
}

export function bundleOfFolder(root: string): Bundle {
  const collector = new Collector();
  const visit = (folder: string): void => {
    for (const name of readdirSync(`${root}/${folder}`).sort()) {
      const path = child(folder, name);
      const absolute = `${root}/${path}`;
      const stats = lstatSync(absolute);
      if (LEFT_OUT.test(path) || !collector.admits(path, stats.isFile() ? stats.size : 0)) continue;
      if (stats.isDirectory()) visit(path);
      else if (stats.isSymbolicLink()) collector.add(path, Buffer.from(readlinkSync(absolute)), 0o120000);
      else if (stats.isFile()) collector.add(path, readFileSync(absolute), stats.mode);
    }
  };
  visit('');
  return collector.finish();
}

/** The reader holds each entry to its declared size, so a bomb cannot lie about it. */
export async function bundleOfZip(zip: Buffer): Promise<Bundle> {
  const collector = new Collector();
  const archive = await fromBufferPromise(zip, { lazyEntries: true, validateEntrySizes: true });
  for await (const entry of archive.eachEntry()) {
    if (!collector.admits(entry.fileName, entry.uncompressedSize)) continue;
    const parts: Buffer[] = [];
    for await (const part of await archive.openReadStreamPromise(entry)) parts.push(part as Buffer);
    collector.add(entry.fileName, Buffer.concat(parts), entry.externalFileAttributes >>> 16);
  }
  return collector.finish();
}
