import { getOrCreate, memoize } from '../support/collections';
import { compare, type Comparison } from './comparison';
import { LOOKED_AT, looksAt, type Indexed, type Likeness } from './indexed';
import { contestedBy, likenessOf } from './likeness';

/** Typing changes the neighbours of the same few skills again and again. A whole library is judged once. */
const MOST_CHANGED_BY_AN_EDIT = 100;

const compareOnce = (a: Indexed, b: Indexed): Comparison => compare(a.profile, b.profile);
const comparisonsOf = memoize<Indexed, WeakMap<Indexed, Comparison>>(() => new WeakMap());
const compareAndKeep = (a: Indexed, b: Indexed): Comparison =>
  getOrCreate(comparisonsOf(a), b, () => compareOnce(a, b));

/** A likeness rests on the two skills and their neighbours, so only pairs with one of the `changed` need a look. */
export function judgeAgain(all: readonly Indexed[], changed: ReadonlySet<Indexed>, scale: number): void {
  const comparisonOf = changed.size > MOST_CHANGED_BY_AN_EDIT ? compareOnce : compareAndKeep;
  const fresh = new Map<Indexed, Map<Indexed, Likeness>>();
  const likenessesOf = (entry: Indexed): Map<Indexed, Likeness> =>
    getOrCreate(
      fresh,
      entry,
      () => new Map(changed.has(entry) ? [] : [...entry.likenesses].filter(([other]) => !changed.has(other))),
    );
  for (const entry of changed) for (const one of [entry, ...entry.likenesses.keys()]) likenessesOf(one);
  for (const own of all) {
    const isChanged = changed.has(own);
    for (let at = 0; at < LOOKED_AT && at < own.neighbours.length; at++) {
      const { entry: other, cosine } = own.neighbours[at]!;
      if (!isChanged && !changed.has(other)) continue;
      // Once for each pair, and in one order, so that the result does not depend on which was edited last.
      const isFirst = own.path < other.path;
      if (!isFirst && looksAt(other, own)) continue;
      const a = isFirst ? own : other;
      const b = isFirst ? other : own;
      const found = likenessOf(scale, a, b, cosine, comparisonOf);
      if (!found) continue;
      // The request rests on the two descriptions alone. It is found now, while their profiles are at hand.
      const before = a.likenesses.get(b);
      const { evidence, chance, isTelling, phrase } = found;
      const request = phrase ?? (before?.evidence === 'likeness' ? before.request : contestedBy(a.profile, b.profile));
      const likeness = { evidence, chance, isTelling, request };
      likenessesOf(a).set(b, likeness);
      likenessesOf(b).set(a, likeness);
    }
  }
  for (const [entry, likenesses] of fresh) entry.likenesses = likenesses;
}
