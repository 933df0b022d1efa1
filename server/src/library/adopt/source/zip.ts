import { getFileNameLowLevel, openPromise, type Entry, type ZipFile } from 'yauzl';
import { causeOf } from '../../../support/errors';
import { emptyFolder, MOST_LINK_BYTES, SourceTree, type OpenSource, type SourceEntry } from './tree';

const TYPE_BITS = 0o170000;
const TYPES = { unstated: 0, file: 0o100000, folder: 0o040000, link: 0o120000 };

/** The reader holds each entry to its declared size, so a bomb cannot lie about it. */
async function bytesOf(archive: ZipFile, entry: Entry): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const part of await archive.openReadStreamPromise(entry)) parts.push(part as Buffer);
  return Buffer.concat(parts);
}

async function sourceEntryOf(archive: ZipFile, entry: Entry, name: string): Promise<SourceEntry> {
  const mode = entry.externalFileAttributes >>> 16;
  const type = mode & TYPE_BITS;
  const size = entry.uncompressedSize;
  const read = (): Promise<Buffer> => bytesOf(archive, entry);
  if (name.endsWith('/') || type === TYPES.folder) return emptyFolder();
  if (type === TYPES.file || type === TYPES.unstated)
    return { kind: 'file', size, isExecutable: (mode & 0o100) !== 0, read };
  if (type !== TYPES.link) return { kind: 'odd', fault: 'is a device, a pipe or a socket' };
  if (size > MOST_LINK_BYTES) return { kind: 'odd', fault: 'is a damaged link' };
  try {
    return { kind: 'link', target: String(await read()) };
  } catch (error) {
    return { kind: 'odd', fault: `cannot be read: ${causeOf(error)}` };
  }
}

export async function openZip(path: string): Promise<OpenSource> {
  // Left to decode the names, the reader would give up on the whole archive over one of them.
  const archive = await openPromise(path, {
    autoClose: false,
    decodeStrings: false,
    lazyEntries: true,
    validateEntrySizes: true,
  });
  const tree = new SourceTree();
  try {
    for await (const entry of archive.eachEntry()) {
      const name = getFileNameLowLevel(
        entry.generalPurposeBitFlag,
        entry.fileNameRaw,
        entry.extraFields,
        false,
      );
      tree.add(name, await sourceEntryOf(archive, entry, name));
    }
  } catch (error) {
    archive.close();
    throw error;
  }
  return { tree, scope: '', close: () => Promise.resolve(archive.close()) };
}
