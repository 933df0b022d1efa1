import { dotsBetween } from '../meaning/dots';
import { compete } from './contender';
import type { Indexed, Neighbour } from './indexed';

/** A skill's nearest twelve hold nearly all of its overlaps. */
const MOST_NEIGHBOURS = 12;
/** This many vectors stay in the processor's nearest cache while all others pass by. */
const ROWS_AT_ONCE = 48;

const isBefore = (a: Neighbour, b: Neighbour): boolean =>
  a.cosine > b.cosine || (a.cosine === b.cosine && a.entry.path < b.entry.path);

/** The lists of neighbours while they are worked on, by the places of the skills. */
class Lists {
  /** The cosine that a neighbour must reach. */
  readonly floors: Float64Array;
  readonly changed = new Map<number, Neighbour[]>();

  constructor(readonly all: readonly Indexed[]) {
    this.floors = new Float64Array(
      all.map(({ neighbours }) => neighbours[MOST_NEIGHBOURS - 1]?.cosine ?? -1),
    );
  }

  reset(at: number, list: Neighbour[]): void {
    this.changed.set(at, list);
    this.floors[at] = -1;
  }

  offer(at: number, otherAt: number, cosine: number): void {
    const own = this.all[at]!;
    const neighbour = { entry: this.all[otherAt]!, cosine };
    if (!compete(own.contender, neighbour.entry.contender)) return;
    const list = this.changed.get(at) ?? [...own.neighbours];
    let place = list.length;
    while (place > 0 && isBefore(neighbour, list[place - 1]!)) place--;
    if (place === MOST_NEIGHBOURS) return;
    for (let to = Math.min(list.length, MOST_NEIGHBOURS - 1); to > place; to--) list[to] = list[to - 1]!;
    list[place] = neighbour;
    this.changed.set(at, list);
    this.floors[at] = list[MOST_NEIGHBOURS - 1]?.cosine ?? -1;
  }

  /** Offers each skill from `first` on, and each skill before it, to one another. */
  meetFrom(first: number): void {
    const { all, floors } = this;
    const vectors = all.map(({ whole }) => whole);
    for (let start = first; start < all.length; start += ROWS_AT_ONCE) {
      const end = Math.min(all.length, start + ROWS_AT_ONCE);
      const { values, width } = dotsBetween(vectors.slice(start, end), vectors.slice(0, end));
      for (let row = start; row < end; row++) {
        for (let column = 0, at = (row - start) * width; column < row; column++) {
          const cosine = values[at + column]!;
          if (cosine >= floors[row]!) this.offer(row, column, cosine);
          if (cosine >= floors[column]!) this.offer(column, row, cosine);
        }
      }
    }
  }

  searchAgain(rows: readonly number[]): void {
    const vectors = this.all.map(({ whole }) => whole);
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      const some = rows.slice(start, start + ROWS_AT_ONCE);
      const { values, width } = dotsBetween(
        some.map((row) => vectors[row]!),
        vectors,
      );
      some.forEach((row, at) => {
        // Those that it has are still there, so none that is further away can come in.
        const floor = this.floors[row]!;
        this.reset(row, []);
        for (let column = 0; column < vectors.length; column++) {
          const cosine = values[at * width + column]!;
          if (cosine >= floor && cosine >= this.floors[row]!) this.offer(row, column, cosine);
        }
      });
    }
  }
}

/** Brings every list of neighbours to what a fresh start would give, and returns the skills whose lists are new. */
export function placeAmong(
  settled: readonly Indexed[],
  added: readonly Indexed[],
  gone: ReadonlySet<Indexed>,
): Indexed[] {
  const lists = new Lists([...settled, ...added]);
  const round = {};
  for (const entry of gone) entry.changedIn = round;
  const isGone = ({ entry }: Neighbour): boolean => entry.changedIn === round;
  const formerLasts = new Map<number, Neighbour>();
  settled.forEach(({ neighbours }, at) => {
    if (!neighbours.some(isGone)) return;
    const last = neighbours[MOST_NEIGHBOURS - 1];
    if (last) formerLasts.set(at, last);
    lists.reset(
      at,
      neighbours.filter((neighbour) => !isGone(neighbour)),
    );
  });
  added.forEach((_, at) => lists.reset(settled.length + at, []));
  lists.meetFrom(settled.length);
  // An edited skill mostly takes its old place. If not, one that was just outside the list may be nearer.
  const unsure = [...formerLasts].filter(([at, formerLast]) => {
    const last = lists.changed.get(at)?.[MOST_NEIGHBOURS - 1];
    return !last || isBefore(formerLast, last);
  });
  if (unsure.length) lists.searchAgain(unsure.map(([at]) => at));
  return [...lists.changed].map(([at, neighbours]) => Object.assign(lists.all[at]!, { neighbours }));
}
