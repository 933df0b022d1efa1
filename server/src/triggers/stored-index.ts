import { DIMENSIONS } from '../meaning/vectors';
import { Indexed, type Likeness } from './indexed';

/** A skill of the index as plain data. It names another by its place in the list. */
export interface StoredSkill {
  path: string;
  listing: string;
  claimed: readonly string[];
  house: readonly string[];
  /** In base64. */
  whole: string;
  neighbours: number[];
  cosines: number[];
  /** Each pair stands once, with the skill whose path is first. */
  likenesses: [other: number, likeness: Likeness][];
}

const VECTOR_BYTES = DIMENSIONS * Float32Array.BYTES_PER_ELEMENT;

export function* storedFrom(entries: readonly Indexed[]): Iterable<StoredSkill> {
  const places = new Map(entries.map((entry, at) => [entry, at]));
  for (const { path, listing, claimed, house, whole, neighbours, likenesses: all } of entries) {
    const likenesses: StoredSkill['likenesses'] = [];
    all.forEach((likeness, other) => {
      if (path < other.path) likenesses.push([places.get(other)!, likeness]);
    });
    yield {
      path,
      listing,
      claimed,
      house,
      whole: Buffer.from(whole.buffer, whole.byteOffset, VECTOR_BYTES).toString('base64'),
      neighbours: neighbours.map(({ entry }) => places.get(entry)!),
      cosines: neighbours.map(({ cosine }) => cosine),
      likenesses,
    };
  }
}

export function entriesIn(skills: readonly StoredSkill[]): Indexed[] {
  const bytes = Buffer.alloc(skills.length * VECTOR_BYTES);
  const entries = skills.map(({ path, listing, claimed, house, whole }, at) => {
    bytes.write(whole, at * VECTOR_BYTES, 'base64');
    return new Indexed(
      path,
      listing,
      claimed,
      house,
      new Float32Array(bytes.buffer, at * VECTOR_BYTES, DIMENSIONS),
    );
  });
  const maps = entries.map((entry) => (entry.likenesses = new Map<Indexed, Likeness>()));
  skills.forEach(({ neighbours, cosines, likenesses }, at) => {
    entries[at]!.neighbours = neighbours.map((other, n) => ({ entry: entries[other]!, cosine: cosines[n]! }));
    for (const { 0: other, 1: likeness } of likenesses) {
      maps[at]!.set(entries[other]!, likeness);
      maps[other]!.set(entries[at]!, likeness);
    }
  });
  return entries;
}
