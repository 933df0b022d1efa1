import { decode, type DecodedText } from '../documents/encoding';
import { applyEdits } from '../documents/text';
import { getOrCreate } from '../support/collections';
import { UserError } from '../support/errors';
import { isExecutable, withExecutable } from '../support/modes';
import { baseName, child, contains, HOME, isOutside, parent, selfAndAncestors } from '../support/paths';
import { entryAt, TooLargeError, type Entry, type Files } from '../workspace/files';
import type { Git } from '../workspace/git';
import { landingOf } from '../workspace/links';
import { moveOf, PRESENT, sameContent, StaleError, type Content, type FileChange } from './change-set';
import { assertStoreIsNotLinked } from './guards';
import type { Operation } from './operations';
import { changeText } from './text-change';

/**
 * The files as they would be after some changes, none of which is written yet. It resolves the links in each path
 * that it is given, so a change names the real file and shows under every name that leads there.
 */
export class StagedFiles implements Files {
  readonly rootName: string;
  readonly git?: Git;
  /** By real path, as it is before the moves. */
  readonly #staged = new Map<string, FileChange>();
  readonly #moves: FileChange[] = [];
  /** For each folder, the names in it that lead to something staged. */
  readonly #namesIn = new Map<string, Set<string>>();
  readonly #savedLinks = new Map<string, string | undefined>();

  /** `textSeen` gives the texts that the changes are worked out from. A file that no longer has its text is refused. */
  constructor(
    private readonly base: Files,
    private textSeen?: (path: string) => string | undefined,
  ) {
    this.rootName = base.rootName;
    this.git = base.git;
  }

  /** For changes that are worked out from a further view of the files. */
  alsoSeen(textSeen: (path: string) => string | undefined): void {
    const earlier = this.textSeen;
    this.textSeen = (path) => earlier?.(path) ?? textSeen(path);
  }

  get changes(): FileChange[] {
    const all = [...this.#staged.values()];
    const losesFiles = new Set(
      all.flatMap(({ path, before, after }) => (before && !after ? selfAndAncestors(parent(path)) : [])),
    );
    // A folder that is asked for is kept, though the last file in it goes.
    const isChange = ({ path, kind, before, after, modeBefore, modeAfter }: FileChange): boolean =>
      !sameContent(before, after) ||
      (kind === 'folder' ? losesFiles.has(path) : after !== undefined && modeBefore !== modeAfter);
    return [...all.filter(isChange), ...this.#moves];
  }

  /** Takes on changes that were staged elsewhere, in order to show their result. */
  replay(changes: readonly Omit<FileChange, 'before'>[]): void {
    const replayed = changes.map((change) => ({ before: undefined, ...change }));
    for (const change of replayed.filter(({ kind }) => kind !== 'move'))
      this.#stage({ ...change, path: change.kind ? change.path : this.realPath(change.path) });
    this.#moves.push(...replayed.filter(({ kind }) => kind === 'move'));
  }

  /** Undefined removes the file. Without `runs`, it stays as executable as it is. */
  put(path: string, after: Content, runs?: boolean): void {
    const mode = runs === undefined ? undefined : this.modeOf(path);
    const isAsAsked = runs === undefined || runs === isExecutable(mode) || process.platform === 'win32';
    this.putWithMode(path, after, isAsAsked ? undefined : withExecutable(mode, runs));
  }

  putWithMode(path: string, after: Content, mode: number | undefined): void {
    if (!after && this.readLink(path) !== undefined) return this.putLink(path, undefined);
    assertStoreIsNotLinked(this, path);
    const real = this.#writable(this.realPath(path));
    const earlier = this.#staged.get(real);
    const before = earlier ? earlier.before : this.base.readBytes(real);
    const seen = earlier || sameContent(before, after) ? undefined : this.textSeen?.(real);
    if (seen !== undefined && seen !== (before && decode(before).text))
      throw new StaleError(`${path} has changed, or has unsaved edits, so nothing was written.`);
    const modeAfter = mode ?? earlier?.modeAfter;
    const modes = modeAfter === undefined ? {} : { modeBefore: this.base.modeOf(real), modeAfter };
    this.#stage({ path: real, before, after, ...modes });
  }

  /** Undefined removes the link. */
  putLink(path: string, target: string | undefined, leadsToFolder?: boolean): void {
    const own = this.#writable(this.#unfollowed(path));
    const saved = this.base.readLink(own);
    this.#stage({
      kind: 'link',
      path: own,
      before: saved === undefined ? undefined : Buffer.from(saved),
      after: target === undefined ? undefined : Buffer.from(target),
      leadsToFolder: leadsToFolder ?? entryAt(this.base, own)?.kind === 'folder',
    });
  }

  /** Sees to it that the folder is there, even if it is empty. */
  putFolder(path: string, mode?: number): void {
    const real = this.#writable(this.realPath(path));
    const before = entryAt(this.base, real) && PRESENT;
    this.#stage({ kind: 'folder', path: real, before, after: PRESENT, modeAfter: mode });
  }

  removeFolderIfEmpty(path: string): void {
    const real = this.#writable(this.realPath(path));
    this.#stage({
      kind: 'folder',
      path: real,
      before: entryAt(this.base, real) && PRESENT,
      after: undefined,
    });
  }

  /** Moves a file, a link or a folder without reading it. Without `to`, it goes into the undo history. */
  move(path: string, to?: string): void {
    const from = this.#unfollowed(path);
    if (this.#saved(from) !== from || !entryAt(this.base, from)) throw new UserError(`${path} is gone.`);
    if (to !== undefined && entryAt(this, to)) throw new UserError(`${to} already exists.`);
    this.#moves.push(moveOf(from, to && this.#unfollowed(to)));
  }

  /** Undefined if there is no such file. */
  textAt(path: string): string | undefined {
    return this.readBytes(path) && this.readText(path, Infinity).text;
  }

  /** Keeps the file's encoding. Undefined removes the file. */
  putText(path: string, text: string | undefined): void {
    this.put(path, text === undefined ? undefined : changeText(this, path, this.textAt(path), text).after);
  }

  carryOut(operation: Operation): void {
    const { path } = operation;
    if (operation.type === 'rename') return this.move(path, operation.to);
    const text = this.textAt(path);
    if (operation.type === 'create') {
      if (text !== undefined) throw new UserError(`${path} already exists.`);
      return this.put(path, Buffer.from(operation.text));
    }
    if (text === undefined) throw new UserError(`${path} is gone.`);
    const edited = operation.type === 'edit' ? applyEdits(text, operation.edits) : text;
    const { after } = changeText(this, path, text, edited);
    this.put(path, operation.type === 'edit' ? after : Buffer.from(text));
  }

  list(folder: string): Entry[] {
    const real = this.realPath(folder);
    const saved = this.#saved(real);
    if (saved === undefined) return [];
    const entries = new Map(this.base.list(saved).map((entry) => [entry.name, entry]));
    for (const name of this.#namesIn.get(saved) ?? []) {
      const entry = this.#stagedEntry(child(saved, name), child(real, name), entries.get(name));
      if (entry) entries.set(name, entry);
      else entries.delete(name);
    }
    for (const { path } of this.#moves) if (parent(path) === real) entries.delete(baseName(path));
    for (const { path, to } of this.#moves) {
      if (to === undefined || to === real || !contains(real, to)) continue;
      const [name = '', ...below] = to.slice(real ? real.length + 1 : 0).split('/');
      const moved = below.length ? undefined : entryAt(this.base, path);
      if (!entries.has(name)) entries.set(name, { kind: 'folder', isLink: false, ...moved, name });
    }
    return [...entries.values()].map((entry) =>
      entry.isLink ? { ...entry, kind: this.#kindBehind(child(real, entry.name)) } : entry,
    );
  }

  readText(path: string, mostBytes: number): DecodedText {
    const saved = this.#saved(this.realPath(path));
    if (saved !== undefined && !this.#staged.has(saved)) return this.base.readText(saved, mostBytes);
    const bytes = this.readBytes(path);
    if (!bytes) throw new Error('it does not exist');
    if (bytes.length > mostBytes) throw new TooLargeError(mostBytes);
    return decode(bytes);
  }

  readBytes(path: string): Content {
    const saved = this.#saved(this.realPath(path));
    if (saved === undefined) return undefined;
    const change = this.#staged.get(saved);
    if (!change) return this.base.readBytes(saved);
    return change.kind ? undefined : change.after;
  }

  modeOf(path: string): number | undefined {
    const saved = this.#saved(this.realPath(path));
    if (saved === undefined) return undefined;
    const change = this.#staged.get(saved);
    return change && !change.after ? undefined : (change?.modeAfter ?? this.base.modeOf(saved));
  }

  readLink(path: string): string | undefined {
    return this.#linkAt(this.#unfollowed(path));
  }

  realPath(path: string): string {
    return landingOf(this.base, path, (real) => this.#linkAt(real));
  }

  relative(absolute: string): string {
    return this.base.relative(absolute);
  }

  #stage(change: FileChange): void {
    this.#staged.set(change.path, change);
    for (const step of selfAndAncestors(change.path).slice(0, -1))
      if (step !== HOME)
        getOrCreate(this.#namesIn, parent(step), () => new Set<string>()).add(baseName(step));
  }

  #stagedEntry(saved: string, real: string, existing: Entry | undefined): Entry | undefined {
    const name = baseName(saved);
    const { kind, after } = this.#staged.get(saved) ?? { kind: 'folder' };
    if (kind !== 'folder') return after && { name, kind: 'file', isLink: kind === 'link' };
    const folder = existing ?? { name, kind: 'folder', isLink: false };
    // The writer removes a folder with the last file in it.
    return after || existing?.isLink || this.#holdsAnything(saved, real) ? folder : undefined;
  }

  #holdsAnything(saved: string, real: string): boolean {
    const isWritten = (name: string): boolean => this.#staged.get(child(saved, name))?.after !== undefined;
    const names = [...(this.#namesIn.get(saved) ?? [])];
    return names.some(isWritten) || this.list(real).length > 0;
  }

  #kindBehind(link: string): Entry['kind'] {
    const real = this.realPath(link);
    const saved = this.#saved(real);
    if (saved === undefined) return 'broken';
    const change = this.#staged.get(saved);
    if (change && change.kind !== 'folder') return change.after && !change.kind ? 'file' : 'broken';
    if (saved === '' || this.#namesIn.has(saved) || (isOutside(saved) && baseName(saved) === '..'))
      return 'folder';
    return entryAt(this.base, saved)?.kind ?? (change?.after ? 'folder' : 'broken');
  }

  #linkAt(real: string): string | undefined {
    const saved = this.#saved(real);
    if (saved === undefined) return undefined;
    const change = this.#staged.get(saved);
    if (change) return change.kind === 'link' && change.after ? decode(change.after).text : undefined;
    return getOrCreate(this.#savedLinks, saved, () => this.base.readLink(saved));
  }

  /** With the links in its folder resolved, but not one at the path itself. */
  #unfollowed(path: string): string {
    return child(this.realPath(parent(path)), baseName(path));
  }

  /** Where what is at a real path was before the moves. Undefined if it has moved away. */
  #saved(real: string): string | undefined {
    const arrival = this.#moves.find(({ to }) => to !== undefined && contains(to, real));
    if (arrival) return arrival.path + real.slice(arrival.to?.length);
    return this.#moves.some(({ path }) => contains(path, real)) ? undefined : real;
  }

  #writable(real: string): string {
    const saved = this.#saved(real);
    if (saved === undefined) throw new UserError(`${real} is moved by the same change.`);
    return saved;
  }
}
