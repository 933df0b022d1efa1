import { isDeepStrictEqual } from 'node:util';
import { getOrCreate } from '../support/collections';
import type { Workspace } from './workspace';

/** One cached result, with what must be asked again when it changes. */
export class Cell {
  readonly readers = new Set<Cell>();
  /** What it read that may have changed. */
  readonly suspects = new Set<Cell>();
  isStale = true;
  value: unknown;

  constructor(
    readonly compute: () => unknown,
    readonly isSame: (a: unknown, b: unknown) => boolean,
  ) {}

  invalidate(): void {
    this.isStale = true;
    this.#warnReaders();
  }

  #warnReaders(): void {
    for (const reader of this.readers) {
      if (reader.suspects.has(this)) continue;
      reader.suspects.add(this);
      reader.#warnReaders();
    }
  }
}

/** Knows which results rest on which documents. */
export class Tracker {
  readonly #readers = new Map<string, Set<Cell>>();
  #current?: Cell;

  noteRead(path: string): void {
    if (this.#current) getOrCreate(this.#readers, path, () => new Set<Cell>()).add(this.#current);
  }

  noteChange(path: string): void {
    for (const cell of this.#readers.get(path) ?? []) cell.invalidate();
    this.#readers.delete(path);
  }

  clear(): void {
    this.#readers.clear();
  }

  valueOf(cell: Cell): unknown {
    if (this.#current) cell.readers.add(this.#current);
    this.#refresh(cell);
    return cell.value;
  }

  #refresh(cell: Cell): void {
    for (const suspect of cell.suspects) if (!cell.isStale) this.#refresh(suspect);
    cell.suspects.clear();
    if (!cell.isStale) return;
    const outer = this.#current;
    this.#current = cell;
    let isChanged = true;
    try {
      const value = cell.compute();
      isChanged = !cell.isSame(value, cell.value);
      if (isChanged) cell.value = value;
      cell.isStale = false;
      cell.suspects.clear();
    } finally {
      this.#current = outer;
      if (isChanged) for (const reader of cell.readers) reader.isStale = true;
    }
  }
}

/**
 * Caches `compute` for each key until a document that it read changes. Artifacts and inventories
 * make good keys: they are replaced whenever files come or go, or the config changes.
 */
export function tracked<K extends object, V>(
  compute: (workspace: Workspace, key: K) => V,
  isSame: Cell['isSame'] = Object.is,
): (workspace: Workspace, key: K) => V {
  const cells = new WeakMap<K, Cell>();
  const values = new WeakMap<K, V>();
  return (workspace, key) => {
    if (workspace.options.reportsOnly) return getOrCreate(values, key, () => compute(workspace, key));
    let cell = cells.get(key);
    if (!cell) cells.set(key, (cell = new Cell(() => compute(workspace, key), isSame)));
    return workspace.tracker.valueOf(cell) as V;
  };
}

/** Like `tracked`, for plain data. While that comes out equal, what rests on it is not worked out again. */
export const trackedData = <K extends object, V>(
  compute: (workspace: Workspace, key: K) => V,
): ((workspace: Workspace, key: K) => V) => tracked(compute, isDeepStrictEqual);
