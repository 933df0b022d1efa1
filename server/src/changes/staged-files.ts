import { decode, type DecodedText } from '../documents/encoding';
import { applyEdits } from '../documents/text';
import { getOrCreate } from '../support/collections';
import { UserError } from '../support/errors';
import { baseName, child, HOME, isInHome, parent, selfAndAncestors } from '../support/paths';
import { TooLargeError, type Entry, type Files } from '../workspace/files';
import { sameContent, StaleError, type Content, type FileChange } from './change-set';
import type { Operation } from './operations';
import { changeText } from './text-change';

/** The files as they would be after some changes, none of which is written yet. */
export class StagedFiles implements Files {
  readonly rootName: string;
  readonly #staged = new Map<string, FileChange>();

  /** For each folder, the names in it that lead to something staged. */
  readonly #namesIn = new Map<string, Set<string>>();
  /** Links take effect only once they are applied. */
  readonly #links = new Map<string, FileChange>();

  /** `textSeen` gives the texts that the changes are worked out from. A file that no longer has its text is refused. */
  constructor(
    private readonly base: Files,
    private textSeen?: (path: string) => string | undefined,
  ) {
    this.rootName = base.rootName;
  }

  /** For changes that are worked out from a further view of the files. */
  alsoSeen(textSeen: (path: string) => string | undefined): void {
    const earlier = this.textSeen;
    this.textSeen = (path) => earlier?.(path) ?? textSeen(path);
  }

  get changes(): FileChange[] {
    const changes = [...this.#staged.values(), ...this.#links.values()].filter(
      ({ before, after }) => !sameContent(before, after),
    );
    // Removals go first, so that a rename by letter case works where case is ignored.
    return [...changes.filter(({ after }) => !after), ...changes.filter(({ after }) => after)];
  }

  put(path: string, after: Content, isExecutable = this.isExecutable(path)): void {
    const before = this.#staged.has(path) ? this.#staged.get(path)?.before : this.#savedBytes(path);
    const seen = this.#staged.has(path) || sameContent(before, after) ? undefined : this.textSeen?.(path);
    if (seen !== undefined && seen !== (before && decode(before).text))
      throw new StaleError(`${path} has changed, or has unsaved edits, so nothing was written.`);
    this.#staged.set(path, { path, before, after, ...(isExecutable && { isExecutable }) });
    for (const step of selfAndAncestors(path).slice(0, -1))
      if (step !== HOME)
        getOrCreate(this.#namesIn, parent(step), () => new Set<string>()).add(baseName(step));
  }

  putLink(path: string, target: string | undefined): void {
    const [before, after] = [this.base.readLink(path), target].map((one) =>
      one === undefined ? undefined : Buffer.from(one),
    );
    this.#links.set(path, { path, before, after, isLink: true });
  }

  readLink(path: string): string | undefined {
    return this.base.readLink(path);
  }

  /** Undefined if there is no such file. */
  textAt(path: string): string | undefined {
    const real = this.#realInside(path);
    return this.readBytes(real) && this.readText(real, Infinity).text;
  }

  /** Keeps the file's encoding. Undefined removes the file. */
  putText(path: string, text: string | undefined): void {
    const real = this.#realInside(path);
    this.put(real, text === undefined ? undefined : changeText(this, real, this.textAt(real), text).after);
  }

  isExecutable(path: string): boolean {
    return this.#staged.get(path)?.isExecutable ?? this.base.isExecutable(path);
  }

  relative(absolute: string): string {
    return this.base.relative(absolute);
  }

  #realInside(path: string): string {
    return isInHome(path) || !this.#exists(path) ? path : this.realPath(path);
  }

  carryOut(operation: Operation): void {
    const path = operation.type === 'rename' ? operation.path : this.realPath(operation.path);
    const bytes = this.readBytes(path);
    if (operation.type === 'create') {
      if (bytes) throw new UserError(`${path} exists already.`);
      return this.put(path, Buffer.from(operation.text));
    }
    if (!bytes) throw new UserError(`${path} is gone.`);
    if (operation.type === 'rename') {
      if (this.#exists(operation.to)) throw new UserError(`${operation.to} exists already.`);
      this.put(path, undefined);
      return this.put(operation.to, bytes, this.isExecutable(path));
    }
    const { text } = this.readText(path, Infinity);
    const edited = operation.type === 'edit' ? applyEdits(text, operation.edits) : text;
    const { after } = changeText(this, path, text, edited);
    this.put(path, operation.type === 'edit' ? after : Buffer.from(text));
  }

  list(folder: string): Entry[] {
    const entries = new Map(this.base.list(folder).map((entry) => [entry.name, entry]));
    for (const name of this.#namesIn.get(folder) ?? []) {
      const path = child(folder, name);
      const isFile = this.#staged.has(path);
      if (isFile ? !this.readBytes(path) : this.list(path).length === 0) entries.delete(name);
      else if (!entries.has(name))
        entries.set(name, { name, kind: isFile ? 'file' : 'folder', isLink: false });
    }
    return [...entries.values()];
  }

  readText(path: string, mostBytes: number): DecodedText {
    if (!this.#staged.has(path)) return this.base.readText(path, mostBytes);
    const bytes = this.readBytes(path);
    if (!bytes) throw new Error('it does not exist');
    if (bytes.length > mostBytes) throw new TooLargeError(mostBytes);
    return decode(bytes);
  }

  readBytes(path: string): Content {
    return this.#staged.has(path) ? this.#staged.get(path)?.after : this.base.readBytes(path);
  }

  realPath(path: string): string {
    return this.#staged.has(path) ? path : this.base.realPath(path);
  }

  /** By its exact spelling, even where letter case is ignored. */
  #exists(path: string): boolean {
    return this.#staged.has(path) ? this.readBytes(path) !== undefined : this.#savedBytes(path) !== undefined;
  }

  #savedBytes(path: string): Content {
    const real = this.base.realPath(path);
    const isOtherSpelling = real !== path && real.toLowerCase() === path.toLowerCase();
    return isOtherSpelling ? undefined : this.base.readBytes(path);
  }
}
