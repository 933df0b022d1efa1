import * as fs from 'node:fs';
import { homedir } from 'node:os';
import * as nodePath from 'node:path';
import { decode, type DecodedText } from '../documents/encoding';
import { errorCode } from '../support/errors';
import { OWNER_WRITES } from '../support/modes';
import { HOME, isInHome, isOutside, join } from '../support/paths';
import { isHeld, whileLocked } from './disk-lock';
import { draftOf, TooLargeError, type Entry, type WritableFiles } from './files';
import { Git } from './git';
import { linkTypeFor } from './links';

const SCRATCH = Buffer.allocUnsafe(256 * 1024);

/** The coarsest clock of a file system, FAT's, ticks every two seconds. */
const TICK_MS = 2000;

const isMissing = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '');

export function portableRelative(from: string, to: string): string {
  return nodePath.relative(from, to).split(nodePath.sep).join('/');
}

/** Resolves links in the part of an absolute path that exists. */
export function resolveLinks(absolute: string): string {
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const folder = nodePath.dirname(absolute);
    return folder === absolute ? absolute : nodePath.join(resolveLinks(folder), nodePath.basename(absolute));
  }
}

function statsOf(absolute: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(absolute, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOf(entry: fs.Dirent | fs.BigIntStats): Entry['kind'] {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : 'broken';
}

function kindBehindLink(absolute: string): Entry['kind'] {
  const stats = statsOf(absolute);
  return stats ? kindOf(stats) : 'broken';
}

export class DiskFiles implements WritableFiles {
  readonly rootName: string;
  readonly git: Git;
  readonly #realRoot: string;
  /** What a plain path of the core only has to be put after, on a system with the same separator. */
  readonly #prefix?: string;

  constructor(readonly root: string) {
    this.#realRoot = resolveLinks(root);
    if (nodePath.sep === '/') this.#prefix = nodePath.join(nodePath.resolve(root), '/');
    this.git = new Git(this.#realRoot);
    this.rootName = nodePath.basename(root);
  }

  absolute(path: string): string {
    if (this.#prefix && path && !isOutside(path) && join(path) === path) return this.#prefix + path;
    if (!isInHome(path)) return nodePath.resolve(isOutside(path) ? this.#realRoot : this.root, path);
    const codexHome = process.env.CODEX_HOME;
    const [, belowCodex] = /^~\/\.codex(\/.*|)$/.exec(path) ?? [];
    if (codexHome && belowCodex !== undefined) return nodePath.join(codexHome, belowCodex);
    return nodePath.join(homedir(), path.slice(HOME.length));
  }

  relative(absolute: string): string {
    const path = portableRelative(this.root, absolute);
    if (!isOutside(path)) return path;
    const real = portableRelative(this.#realRoot, resolveLinks(absolute));
    const fromCodex = portableRelative(this.absolute('~/.codex'), absolute);
    const fromHome = isOutside(fromCodex) ? portableRelative(homedir(), absolute) : join('.codex', fromCodex);
    return isOutside(real) && /^\.\w/.test(fromHome) ? `${HOME}/${fromHome}` : real;
  }

  list(folder: string): Entry[] {
    const absolute = this.absolute(folder);
    try {
      return fs.readdirSync(absolute, { withFileTypes: true }).map((entry) => {
        const isLink = entry.isSymbolicLink();
        const kind = isLink ? kindBehindLink(nodePath.join(absolute, entry.name)) : kindOf(entry);
        return { name: entry.name, kind, isLink };
      });
    } catch (error) {
      if (isMissing(error)) return [];
      throw error;
    }
  }

  readText(path: string, mostBytes: number): DecodedText {
    const absolute = this.absolute(path);
    // Without O_NONBLOCK, opening a pipe would hang.
    const file = fs.openSync(absolute, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const stats = fs.fstatSync(file);
      if (!stats.isFile()) throw new Error('it is not a regular file');
      if (stats.size > mostBytes) throw new TooLargeError(mostBytes);
      const buffer = stats.size > SCRATCH.length ? Buffer.allocUnsafe(stats.size) : SCRATCH;
      let size = 0;
      for (let got = 1; got > 0 && size < stats.size; size += got)
        got = fs.readSync(file, buffer, size, stats.size - size, size);
      return decode(buffer.subarray(0, size));
    } finally {
      fs.closeSync(file);
    }
  }

  readBytes(path: string): Uint8Array | undefined {
    try {
      return fs.readFileSync(this.absolute(path));
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  realPath(path: string): string {
    const real = resolveLinks(this.absolute(path));
    const fromRoot = portableRelative(this.#realRoot, real);
    return isOutside(fromRoot) ? this.relative(real) : fromRoot;
  }

  readLink(path: string): string | undefined {
    try {
      return fs.readlinkSync(this.absolute(path));
    } catch {
      return undefined;
    }
  }

  modeOf(path: string): number | undefined {
    const mode = statsOf(this.absolute(path))?.mode;
    return mode === undefined ? undefined : Number(mode) & 0o7777;
  }

  stampOf(path: string): string | undefined {
    try {
      const { size, mtimeMs, ctimeMs, ino } = fs.statSync(this.absolute(path));
      // A file that was changed within this tick could change again and keep its times. Git calls it racy.
      const isRacy = Math.max(mtimeMs, ctimeMs) > Date.now() - TICK_MS;
      return isRacy ? undefined : [size, mtimeMs, ctimeMs, ino].join();
    } catch {
      return undefined;
    }
  }

  identityOf(folder: string): string | undefined {
    const stats = statsOf(this.absolute(folder));
    return stats && `${stats.ino} ${stats.birthtimeNs}`;
  }

  writeLink(path: string, target: string, leadsToFolder: boolean): void {
    const link = this.absolute(path);
    const draft = this.absolute(draftOf(path));
    fs.mkdirSync(nodePath.dirname(link), { recursive: true });
    fs.rmSync(draft, { force: true });
    fs.symlinkSync(target, draft, linkTypeFor(target, leadsToFolder));
    // Windows cannot rename onto a link to a folder.
    if (process.platform === 'win32') this.remove(path);
    fs.renameSync(draft, link);
  }

  write(path: string, bytes: Uint8Array, mode?: number): void {
    const target = resolveLinks(this.absolute(path));
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    // A rename would replace a read-only file without complaint.
    if (existing && (mode ?? OWNER_WRITES) & OWNER_WRITES) {
      if (!(existing.mode & OWNER_WRITES)) throw new Error('it is read-only');
      fs.accessSync(target, fs.constants.W_OK);
    }
    fs.mkdirSync(nodePath.dirname(target), { recursive: true });
    const draft = nodePath.join(nodePath.dirname(target), draftOf(nodePath.basename(target)));
    const wanted = mode ?? existing?.mode;
    try {
      fs.rmSync(draft, { force: true });
      fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true, mode: wanted === undefined ? 0o666 : 0o600 });
      if (wanted !== undefined) fs.chmodSync(draft, wanted);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }

  makeFolder(path: string, mode?: number): void {
    const created = fs.mkdirSync(this.absolute(path), { recursive: true });
    // We are about to write into it.
    if (created && mode !== undefined) fs.chmodSync(this.absolute(path), mode | 0o700);
  }

  move(from: string, to: string): void {
    fs.mkdirSync(nodePath.dirname(this.absolute(to)), { recursive: true });
    fs.renameSync(this.absolute(from), this.absolute(to));
  }

  remove(path: string): void {
    try {
      fs.unlinkSync(this.absolute(path));
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
  }

  removeFolderIfEmpty(path: string): void {
    try {
      fs.rmdirSync(this.absolute(path));
    } catch {
      // It holds something, or is gone already.
    }
  }

  whileLocked<T>(lockPath: string, action: () => T): T {
    return whileLocked(this.absolute(lockPath), action);
  }

  isLocked(lockPath: string): boolean {
    return isHeld(this.absolute(lockPath));
  }
}
