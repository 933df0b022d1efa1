import { getOrCreate, unique } from '../../support/collections';
import { contentStems } from '../../support/words';

/** The share of the shorter text's terms that two must have in common, and the least number. */
const ALIKE = 0.6;
const LEAST_SHARED = 2;

export const gistOf = (text: string): Set<string> => new Set(contentStems(text.slice(0, 600)));

export function areAlike(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  const shared = [...a].filter((term) => b.has(term)).length;
  const [fewer, more] = [Math.min(a.size, b.size), Math.max(a.size, b.size)];
  return shared >= Math.min(LEAST_SHARED, more || 1) && shared >= ALIKE * fewer && shared * 4 >= more;
}

/** Each item joins the first group whose first item it is like, so that groups do not chain into one. */
export function clustersOf<T>(
  items: readonly T[],
  textsOf: (item: T) => string[],
  mayJoin: (a: T, b: T) => boolean = () => true,
): [T, ...T[]][] {
  const groups: { gists: Set<string>[]; members: [T, ...T[]] }[] = [];
  const byTerm = new Map<string, typeof groups>();
  for (const item of items) {
    const gists = textsOf(item).map(gistOf);
    const terms = unique(gists.flatMap((gist) => [...gist]));
    const near = unique(terms.flatMap((term) => byTerm.get(term) ?? []));
    const group = near.find(
      (one) =>
        mayJoin(one.members[0], item) &&
        one.gists.some((theirs) => gists.some((gist) => areAlike(gist, theirs))),
    );
    if (group) group.members.push(item);
    else {
      const own = { gists, members: [item] as [T] };
      groups.push(own);
      for (const term of terms) getOrCreate(byTerm, term, (): typeof groups => []).push(own);
    }
  }
  return groups.map(({ members }) => members);
}
