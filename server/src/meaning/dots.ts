import { KERNEL } from './generated/kernel';
import { addTo, DIMENSIONS, dot, vectorsIn, type Vector } from './vectors';

// Sums over many vectors at once. WebAssembly takes an eighth of the time that JavaScript does.

interface Exports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  dots(rows: number, columns: number, vectorsAt: number): void;
  weigh(count: number, vectorsAt: number): void;
}

// TypeScript declares it only with the types of a browser.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** The products, row by row. A row has `width` places, which may be more than there are columns. */
export interface Dots {
  values: Float64Array;
  width: number;
}

interface Weighted {
  vector: Vector;
  weight: number;
}

const PAGE = 65_536;

function countIn(blocks: readonly Vector[]): number {
  let numbers = 0;
  for (const { length } of blocks) numbers += length;
  return numbers / DIMENSIONS;
}

class Kernel {
  readonly #exports = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL, 'base64'))).exports;
  #vectors = new Float32Array(0);
  #results = new Float64Array(0);

  dots(rows: readonly Vector[], columns: readonly Vector[]): Dots {
    const height = countIn(rows);
    const width = 4 * Math.ceil(countIn(columns) / 4);
    // The results come first, so that they are always read through one view.
    const vectorsAt = 512 * Math.ceil((height * width) / 64);
    this.#reserve(vectorsAt + 4 * DIMENSIONS * (height + width));
    this.#copy(columns, this.#copy(rows, vectorsAt / 4));
    if (height && width) this.#exports.dots(height, width, vectorsAt);
    return { values: this.#results, width };
  }

  weigh(items: readonly Weighted[], total: Vector): Vector {
    if (items.length === 0) return total.fill(0);
    const vectorsAt = 512 * Math.ceil(items.length / 64);
    this.#reserve(vectorsAt + 4 * DIMENSIONS * items.length);
    for (let at = 0; at < items.length; at++) {
      this.#results[at] = items[at]!.weight;
      this.#vectors.set(items[at]!.vector, vectorsAt / 4 + at * DIMENSIONS);
    }
    this.#exports.weigh(items.length, vectorsAt);
    total.set(this.#vectors.subarray(vectorsAt / 4, vectorsAt / 4 + DIMENSIONS));
    return total;
  }

  #copy(blocks: readonly Vector[], at: number): number {
    for (const block of blocks) {
      this.#vectors.set(block, at);
      at += block.length;
    }
    return at;
  }

  #reserve(bytes: number): void {
    if (bytes <= this.#vectors.byteLength) return;
    const { memory } = this.#exports;
    memory.grow(Math.ceil((bytes - this.#vectors.byteLength) / PAGE));
    this.#vectors = new Float32Array(memory.buffer);
    this.#results = new Float64Array(memory.buffer);
  }
}

type Arithmetic = Pick<Kernel, 'dots' | 'weigh'>;

/** The same numbers, for where WebAssembly is switched off or may not reserve its memory. */
export const PLAIN: Arithmetic = {
  dots(rows, columns) {
    const across = columns.flatMap(vectorsIn);
    const values = rows.flatMap(vectorsIn).flatMap((row) => across.map((column) => dot(row, column)));
    return { values: Float64Array.from(values), width: across.length };
  },
  weigh: (items, total) =>
    items.reduce((sum: Vector, { vector, weight }) => addTo(sum, vector, weight), total.fill(0)),
};

let arithmetic: Arithmetic | undefined;

function start(): Arithmetic {
  try {
    return new Kernel();
  } catch {
    return PLAIN;
  }
}

/** A row or a column may be a block of several vectors. The next call of any function here overwrites the result. */
export const dotsBetween: Arithmetic['dots'] = (rows, columns) =>
  (arithmetic ??= start()).dots(rows, columns);

/** Makes `total` the sum of the vectors, each times its weight. */
export const weightedSum: Arithmetic['weigh'] = (items, total) =>
  (arithmetic ??= start()).weigh(items, total);

/** How near the nearest of `others` comes to `vector`, and at least 0. */
export function nearestOf(vector: Vector, others: readonly Vector[]): number {
  const { values } = dotsBetween([vector], others);
  let best = 0;
  for (let at = countIn(others) - 1; at >= 0; at--) best = Math.max(best, values[at]!);
  return best;
}
