import { getOrCreate, memoize } from '../support/collections';
import { LOOKED_AT, looksAt, type Indexed, type Likeness } from './indexed';
import { contestedBy, likenessOf } from './likeness';
import { PairSigns } from './pair-signs';

/** Typing changes the neighbours of the same few skills again and again. A whole library is judged once. */
const MOST_CHANGED_BY_AN_EDIT = 100;

const pairOnce = (a: Indexed, b: Indexed): PairSigns => new PairSigns(a, b);
const pairsOf = memoize<Indexed, WeakMap<Indexed, PairSigns>>(() => new WeakMap());
const pairToKeep = (a: Indexed, b: Indexed): PairSigns => getOrCreate(pairsOf(a), b, () => pairOnce(a, b));

/** A likeness rests on the two skills and their neighbours, so only pairs with one of the `changed` need a look. */
export function judgeAgain(all: readonly Indexed[], changed: ReadonlySet<Indexed>, scale: number): void {
  const pairOf = changed.size > MOST_CHANGED_BY_AN_EDIT ? pairOnce : pairToKeep;
  const fresh = new Map<Indexed, Map<Indexed, Likeness>>();
  const likenessesOf = (entry: Indexed): Map<Indexed, Likeness> =>
    getOrCreate(
      fresh,
      entry,
      () => new Map(changed.has(entry) ? [] : [...entry.likenesses].filter(([other]) => !changed.has(other))),
    );
  const round = {};
  for (const entry of changed) {
    entry.changedIn = round;
    for (const one of [entry, ...entry.likenesses.keys()]) likenessesOf(one);
  }
  for (const own of all) {
    const isChanged = own.changedIn === round;
    for (let at = 0; at < LOOKED_AT && at < own.neighbours.length; at++) {
      const { entry: other, cosine } = own.neighbours[at]!;
      if (!isChanged && other.changedIn !== round) continue;
      // Once for each pair, and in one order, so that the result does not depend on which was edited last.
      const isFirst = own.path < other.path;
      if (!isFirst && looksAt(other, own)) continue;
      const a = isFirst ? own : other;
      const b = isFirst ? other : own;
      const found = likenessOf(scale, a, b, cosine, pairOf);
      if (!found) continue;
      // The request rests on the two descriptions alone. It is found now, while their profiles are at hand.
      const before = a.likenesses.get(b);
      const { evidence, chance, isTelling, phrase } = found;
      const request =
        phrase ?? (before?.evidence === 'likeness' ? before.request : contestedBy(a.profile, b.profile));
      const likeness = { evidence, chance, isTelling, request };
      likenessesOf(a).set(b, likeness);
      likenessesOf(b).set(a, likeness);
    }
  }
  for (const [entry, likenesses] of fresh) entry.likenesses = likenesses;
}
