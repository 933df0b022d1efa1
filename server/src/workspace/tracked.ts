import { isDeepStrictEqual } from 'node:util';
import { getOrCreate } from '../support/collections';
import type { Workspace } from './workspace';

/** What a result has read, for the cache on disk: a fact about the workspace, or another result. */
export interface Source {
  /** The computation that last noted it, which need not note it twice. */
  notedBy: number;
}

interface Recipe<K = never> {
  compute: (workspace: Workspace, key: K) => unknown;
  isSame: (a: unknown, b: unknown) => boolean;
}

/** One cached result, with what must be asked again when it changes. */
export class Cell implements Source {
  readers?: Set<Cell>;
  /** What it read that may have changed. */
  suspects?: Set<Cell>;
  sources?: Source[];
  notedBy = 0;
  isStale = true;
  value: unknown;

  constructor(
    readonly recipe: Recipe,
    readonly key: object,
  ) {}

  invalidate(): void {
    this.isStale = true;
    this.#warnReaders();
  }

  #warnReaders(): void {
    for (const reader of this.readers ?? []) {
      if (reader.suspects?.has(this)) continue;
      (reader.suspects ??= new Set()).add(this);
      reader.#warnReaders();
    }
  }
}

/** Knows which results rest on which documents. */
export class Tracker {
  /** Whether each result lists its sources. */
  listsSources = false;
  readonly #readers = new Map<string, Set<Cell>>();
  #current?: Cell;
  #sources?: Source[];
  #computation = 0;
  #computations = 0;

  constructor(
    private readonly workspace: Workspace,
    /** Whether it will be told of changes. */
    private readonly isLive: boolean,
  ) {}

  get wantsSources(): boolean {
    return this.#sources !== undefined;
  }

  noteSource(source: Source): void {
    if (!this.#sources || source.notedBy === this.#computation) return;
    source.notedBy = this.#computation;
    this.#sources.push(source);
  }

  /** For a caller that notes, in place of all that `read` reads, one source of its own. */
  withoutSources<T>(read: () => T): T {
    const sources = this.#sources;
    this.#sources = undefined;
    try {
      return read();
    } finally {
      this.#sources = sources;
    }
  }

  noteRead(path: string): void {
    if (this.#current && this.isLive)
      getOrCreate(this.#readers, path, () => new Set<Cell>()).add(this.#current);
  }

  noteChange(path: string): void {
    for (const cell of this.#readers.get(path) ?? []) cell.invalidate();
    this.#readers.delete(path);
  }

  clear(): void {
    this.#readers.clear();
  }

  valueOf(cell: Cell): unknown {
    if (this.#current && this.isLive) (cell.readers ??= new Set()).add(this.#current);
    // Noted first, since a check may catch what it throws.
    this.noteSource(cell);
    if (cell.isStale || cell.suspects) this.#refresh(cell);
    return cell.value;
  }

  #refresh(cell: Cell): void {
    for (const suspect of cell.suspects ?? []) if (!cell.isStale) this.#refresh(suspect);
    cell.suspects = undefined;
    if (!cell.isStale) return;
    const outer = this.#current;
    const outerSources = this.#sources;
    const outerComputation = this.#computation;
    this.#current = cell;
    this.#sources = this.listsSources ? [] : undefined;
    this.#computation = ++this.#computations;
    let isChanged = true;
    try {
      const value = cell.recipe.compute(this.workspace, cell.key as never);
      isChanged = cell.value === undefined ? value !== undefined : !cell.recipe.isSame(value, cell.value);
      if (isChanged) cell.value = value;
      cell.isStale = false;
      cell.suspects = undefined;
    } finally {
      // A copy has no spare room.
      cell.sources = this.#sources?.slice();
      this.#current = outer;
      this.#sources = outerSources;
      this.#computation = outerComputation;
      if (isChanged && cell.readers) for (const reader of cell.readers) reader.isStale = true;
    }
  }
}

export interface Tracked<K extends object, V> {
  (workspace: Workspace, key: K): V;
  readonly cells: WeakMap<K, Cell>;
}

/**
 * Caches `compute` for each key until a document that it read changes. Artifacts and inventories
 * make good keys: they are replaced whenever files come or go, or the config changes.
 */
export function tracked<K extends object, V>(
  compute: (workspace: Workspace, key: K) => V,
  isSame: Recipe['isSame'] = Object.is,
): Tracked<K, V> {
  const cells = new WeakMap<K, Cell>();
  const recipe = { compute, isSame };
  const valueOf = (workspace: Workspace, key: K): V => {
    let cell = cells.get(key);
    if (!cell) cells.set(key, (cell = new Cell(recipe, key)));
    return workspace.tracker.valueOf(cell) as V;
  };
  return Object.assign(valueOf, { cells });
}

/** Like `tracked`, for plain data. While that comes out equal, what rests on it is not worked out again. */
export const trackedData = <K extends object, V>(
  compute: (workspace: Workspace, key: K) => V,
): Tracked<K, V> => tracked(compute, isDeepStrictEqual);
