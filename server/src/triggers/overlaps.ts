import { compareText } from '../support/collections';
import type { Workspace } from '../workspace/workspace';
import type { ClaimIndex } from './claim-index';
import { claimIndexOf, type Indexed } from './claim-index';
import { STRONG, WEAK } from './compare';
import type { Contender } from './contender';

export interface Rival {
  contender: Contender;
  strength: 'strong' | 'weak';
  /** The contested request: in the words of the skill that has this rival, then in the rival's. */
  requests: [string, string];
  isQuoted: boolean;
}

/** What is taken from a score for each e-fold of other skills that have the same terms. */
const COMMONPLACE = 0.7;

/** The more pairs there are, the less likely any one overlaps. A large library asks this much more for a warning. */
const MOST_CAUTION = 0.65;

/** Words that much of a library uses are its house style or its field, rather than a claim. */
const commonness = (index: ClaimIndex, terms: readonly string[]): number =>
  Math.log(Math.max(1, index.sharersOf(terms) - 2));

/** The skills that claim the same requests as `entry`, the likeliest first. */
export function rivalsOf(workspace: Workspace, index: ClaimIndex, entry: Indexed): Rival[] {
  const isAccepted = ({ name }: Contender): boolean =>
    workspace.config.acceptedOverlaps.some(
      (pair) => pair.includes(name) && pair.includes(entry.contender.name),
    );
  const strong = STRONG + Math.min(MOST_CAUTION, Math.max(0, 0.5 * Math.log(index.byPath.size / 10)));
  const scored: [number, Rival][] = [];
  entry.likes.forEach(({ score: alone, grounds, requests }, { contender }) => {
    let score = alone;
    for (const terms of grounds)
      if (score >= WEAK) score -= (COMMONPLACE * commonness(index, terms)) / grounds.length;
    if (score < WEAK || isAccepted(contender)) return;
    scored.push([
      score,
      { contender, requests, isQuoted: grounds.length === 0, strength: score >= strong ? 'strong' : 'weak' },
    ]);
  });
  return scored
    .sort(([x, a], [y, b]) => y - x || compareText(a.contender.name, b.contender.name))
    .map(([, rival]) => rival);
}

export function rivalsAt(workspace: Workspace, path: string): Rival[] {
  const index = claimIndexOf(workspace);
  const entry = index.byPath.get(path);
  return entry ? rivalsOf(workspace, index, entry) : [];
}
