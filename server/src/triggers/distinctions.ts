import type { Claims } from './claims';
import { agreement } from './shared-claims';
import { shareOf, type Term } from './terms';

// What tells two similar skills apart, however much else they share.

/** The share of their other terms from which two descriptions come from one template. */
const ONE_TEMPLATE = 0.7;

export function handsOff(from: Claims, to: Claims): boolean {
  const { text, terms } = from.exclusion;
  if (!text) return false;
  const isNamed = text.split(/[^\p{L}\p{N}_-]+/u).includes(to.name.toLowerCase());
  const own = to.subject.filter(({ id }) => !from.subject.some((term) => term.id === id));
  return isNamed || shareOf(own, (id) => terms.has(id)) > 0.6;
}

/** Each is bound to a technology that rules out the other's. */
function differInTechnology(a: Claims, b: Claims): boolean {
  const named = (own: Claims, other: Claims): Term[] =>
    own.technologies.filter((term) => own.subject.includes(term) && !other.subject.includes(term));
  const foreign = (own: Claims, other: Claims): Term[] =>
    own.technologies.filter(
      ({ id }) => !other.profile.has(id) && !other.technologies.some(({ implies }) => implies === id),
    );
  const isStack = ({ family, implies }: Term): boolean => family === 'language' || implies !== undefined;
  return (
    named(a, b).some((x) =>
      named(b, a).some((y) => x.family === y.family && x.implies !== y.id && y.implies !== x.id),
    ) ||
    foreign(a, b).some((x) => foreign(b, a).some((y) => x.family === y.family || (isStack(x) && isStack(y))))
  );
}

/** Each has a verb of its own, such as "create" and "update", which the other never offers. */
function differInAction(a: Claims, b: Claims): boolean {
  const offers = (own: Claims, other: Claims): boolean => other.actions.some((id) => own.profile.has(id));
  return agreement(a.actions, b.actions) === 0 && !offers(a, b) && !offers(b, a);
}

/** One text, but for a word of each one's subject. This holds for words that no lexicon knows. */
function areTwins(a: Claims, b: Claims): boolean {
  const ownOf = (own: Claims, other: Claims): number =>
    own.subject.filter(({ id }) => !other.profile.has(id)).length;
  const [ofA, ofB] = [ownOf(a, b), ownOf(b, a)];
  if (!ofA || !ofB) return false;
  const shared = [...a.profile.keys()].filter((id) => b.profile.has(id)).length;
  return shared >= ONE_TEMPLATE * Math.max(a.profile.size - ofA, b.profile.size - ofB);
}

/** Whether no file can match a glob of each, going by how the globs start and end. */
function differInPaths(a: Claims, b: Claims): boolean {
  const ends = (paths: string[]): [start: string, end: string][] =>
    paths
      .flatMap((list) => list.split(/,(?![^{]{0,80}\})/))
      .map((glob) => {
        const parts = glob
          .trim()
          .replace(/^\.?\//, '')
          .split(/[*?{}[\]]/);
        return [parts[0] ?? '', parts.length > 1 ? (parts.at(-1) ?? '') : ''];
      });
  const mayMeet = ends(a.paths).some(([start, end]) =>
    ends(b.paths).some(
      ([from, to]) =>
        (start.startsWith(from) || from.startsWith(start)) && (end.endsWith(to) || to.endsWith(end)),
    ),
  );
  return a.paths.length > 0 && b.paths.length > 0 && !mayMeet;
}

export const differInScope = (a: Claims, b: Claims): boolean =>
  differInTechnology(a, b) || differInPaths(a, b);

export const differInJob = (a: Claims, b: Claims): boolean => differInAction(a, b) || areTwins(a, b);
