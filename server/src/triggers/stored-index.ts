import { blockOf, DIMENSIONS, vectorsIn } from '../meaning/vectors';
import type { Split } from './description';
import { Indexed, type Likeness } from './indexed';

/** A skill of the index as plain data. It names another by its place in the list. */
export interface StoredSkill {
  path: string;
  listing: string;
  split: Split;
  catchAll?: string;
  house: readonly string[];
  neighbours: number[];
  /** Its vector, and then the cosine of each neighbour, in base64. */
  numbers: string;
  /** Each pair stands once, with the skill whose path is first. */
  likenesses: [other: number, likeness: Likeness][];
}

const VECTOR_BYTES = DIMENSIONS * Float32Array.BYTES_PER_ELEMENT;
const SCRATCH = Buffer.alloc(2 * VECTOR_BYTES);
const VECTOR = new Float32Array(SCRATCH.buffer, 0, DIMENSIONS);
const COSINES = new Float64Array(SCRATCH.buffer, VECTOR_BYTES);

export function* storedFrom(entries: readonly Indexed[]): Iterable<StoredSkill> {
  const places = new Map(entries.map((entry, at) => [entry, at]));
  for (const { path, listing, split, house, catchAll, whole, neighbours, likenesses: all } of entries) {
    const likenesses: StoredSkill['likenesses'] = [];
    all.forEach((likeness, other) => {
      if (path < other.path) likenesses.push([places.get(other)!, likeness]);
    });
    VECTOR.set(whole);
    neighbours.forEach(({ cosine }, at) => (COSINES[at] = cosine));
    yield {
      path,
      listing,
      split,
      house,
      catchAll,
      neighbours: neighbours.map(({ entry }) => places.get(entry)!),
      numbers: SCRATCH.toString('base64', 0, VECTOR_BYTES + neighbours.length * COSINES.BYTES_PER_ELEMENT),
      likenesses,
    };
  }
}

export function entriesIn(skills: readonly StoredSkill[]): Indexed[] {
  const vectors = vectorsIn(blockOf(skills.length));
  const entries = skills.map(
    ({ path, listing, split, house }, at) => new Indexed(path, listing, split, house, vectors[at]),
  );
  const maps = entries.map((entry) => (entry.likenesses = new Map<Indexed, Likeness>()));
  skills.forEach(({ catchAll, neighbours, numbers, likenesses }, at) => {
    const own = entries[at]!;
    SCRATCH.write(numbers, 'base64');
    own.whole.set(VECTOR);
    own.catchAll = catchAll;
    own.neighbours = neighbours.map((other, n) => ({ entry: entries[other]!, cosine: COSINES[n]! }));
    for (const { 0: other, 1: likeness } of likenesses) {
      maps[at]!.set(entries[other]!, likeness);
      maps[other]!.set(own, likeness);
    }
  });
  return entries;
}
