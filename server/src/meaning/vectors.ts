export type Vector = Float32Array;

export const DIMENSIONS = 128;

export const zero = (): Vector => new Float32Array(DIMENSIONS);

/** Blocks are cut from slabs, since memory goes back to the system only in large pieces. */
const MOST_IN_A_SLAB = 2 ** 21;
let slab = new Float32Array(0);
let taken = 0;

/** Room for several vectors, which is quicker to get and to copy than each on its own. */
export function blockOf(count: number): Float32Array {
  const length = count * DIMENSIONS;
  if (taken + length > slab.length) {
    slab = new Float32Array(Math.max(length, Math.min(MOST_IN_A_SLAB, 4 * slab.length)));
    taken = 0;
  }
  return slab.subarray(taken, (taken += length));
}

export function vectorsIn(block: Float32Array): Vector[] {
  const vectors: Vector[] = [];
  for (let at = 0; at < block.length; at += DIMENSIONS) vectors.push(block.subarray(at, at + DIMENSIONS));
  return vectors;
}

export function dot(a: Vector, b: Vector): number {
  let even = 0;
  let odd = 0;
  for (let at = 0; at < a.length; at += 2) {
    even += a[at]! * b[at]!;
    odd += a[at + 1]! * b[at + 1]!;
  }
  return even + odd;
}

export function addTo(target: Vector, added: ArrayLike<number>, factor = 1): Vector {
  for (let at = 0; at < target.length; at++) target[at]! += added[at]! * factor;
  return target;
}

/** Scales it to length 1, in place, and gives the length that it had. A zero vector stays as it is. */
export function normalise(vector: Vector): number {
  const length = Math.sqrt(dot(vector, vector));
  if (length > 0) for (let at = 0; at < vector.length; at++) vector[at]! /= length;
  return length;
}

/** The direction that several vectors have together. */
export function blend(...vectors: readonly Vector[]): Vector {
  const total = blockOf(1);
  for (const vector of vectors) addTo(total, vector);
  normalise(total);
  return total;
}
