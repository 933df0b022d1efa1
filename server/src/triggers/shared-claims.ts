import { groupBy } from '../support/collections';
import type { Claim, Claims } from './claims';
import { NEAR_ACTIONS } from './lexicon/actions';
import { isTechnology, weightOf, type Term } from './terms';

export interface SharedClaim {
  /** From 0 to 1. */
  score: number;
  terms: string[];
  claims: [Claim, Claim];
}

const NEAR = new Set(
  NEAR_ACTIONS.map((pair) => pair.split(' ')).flatMap(([x, y]) => [`to ${x} to ${y}`, `to ${y} to ${x}`]),
);
/** The weight of objects from which a claim is specific. */
const SPECIFIC = 1.6;

/** 1 for a shared action, less where one side names none, 0 where they differ. */
export function agreement(a: readonly string[], b: readonly string[]): number {
  if (a.some((action) => b.includes(action))) return 1;
  if (a.length === 0 || b.length === 0) return 0.7;
  return a.some((x) => b.some((y) => NEAR.has(`${x} ${y}`))) ? 0.4 : 0;
}

function match(x: Claim, y: Claim, shared: Term[]): SharedClaim {
  const terms = shared.map(({ id }) => id).sort();
  const weight = weightOf(shared);
  const rests = [x, y].map(({ objects }) =>
    weightOf(objects.filter((term) => !isTechnology(term) && !terms.includes(term.id))),
  );
  // One claim may be narrower than the other. If each has words of its own, they are two things.
  const fit = weight / (weight + 0.5 * Math.max(...rests) + 1.5 * Math.min(...rests));
  const says = Math.min(
    1,
    (weightOf(shared.filter((term) => !isTechnology(term))) + 0.3 * weight) / SPECIFIC,
  );
  return { score: fit * says * agreement(x.actions, y.actions), terms, claims: [x, y] };
}

/** The claims that both make, best first, one for each set of objects. */
export function sharedClaims(a: Claims, b: Claims): SharedClaim[] {
  const matches: SharedClaim[] = [];
  for (const x of a.claims) {
    const candidates = x.objects.filter(({ id }) => b.profile.has(id));
    for (const y of candidates.length ? b.claims : []) {
      const shared = candidates.filter(({ id }) => y.objects.some((term) => term.id === id));
      if (shared.length) matches.push(match(x, y, shared));
    }
  }
  matches.sort((x, y) => y.score - x.score || y.terms.length - x.terms.length);
  return [...groupBy(matches, ({ terms }) => terms.join()).values()].map(([best]) => best);
}
