import { compareText, getOrCreate, groupBy, unique } from '../support/collections';
import type { ClaimIndex } from './claim-index';
import { quotationKey, type Indexed } from './claim-index';
import { bareWords, type Claims } from './claims';
import { compete, type Contender } from './contender';
import { hintsIn, termsIn, weightOf } from './terms';

export interface Match {
  contender: Contender;
  /** From 0 to 1. */
  score: number;
  /** The words of the request that speak for it. */
  words: string[];
  isQuoted: boolean;
}

/** Below the first, a skill does not fit. From the second, the estimate has evidence. */
const FITS = 0.25;
export const SURE = 0.5;
const HINT = 0.6;
const QUOTATION = 4;
/** A small library counts as part of one this large, where its own counts say little. */
const PRIOR_SKILLS = 20;

function quotationsMet({ quotations }: Claims, request: string): [string, boolean][] {
  return [...quotations].filter(([words]) =>
    /^[ -~]/.test(words) ? ` ${request} `.includes(` ${words} `) : request.includes(words),
  );
}

/** An estimate of the skills that an agent would pick for a request, best first. With `beside`, only among those that an agent sees with it. */
export function route(index: ClaimIndex, request: string, beside?: Contender): Match[] {
  const asked = request.slice(0, 2000);
  const evidence = new Map<Indexed, { total: number; words: Set<string>; isQuoted: boolean }>();
  const credit = (entry: Indexed, amount: number, words: string, isQuoted = false): void => {
    const own = getOrCreate(evidence, entry, () => ({ total: 0, words: new Set<string>(), isQuoted: false }));
    own.total += amount;
    own.isQuoted ||= isQuoted;
    if (amount > 0) own.words.add(words);
  };
  const named = termsIn(asked);
  const all = [
    ...named.map((one) => ({ ...one, trust: 1 })),
    ...hintsIn(asked).map((one) => ({ ...one, trust: HINT })),
  ];
  const size = index.byPath.size + PRIOR_SKILLS;
  for (const [id, [{ term, words, trust }, ...repeats]] of groupBy(all, ({ term }) => term.id)) {
    const holders = index.holdersOf(id);
    const rarity = Math.log(size / (holders.size || 1)) / Math.log(size);
    const force = trust * rarity * Math.sqrt(term.weight) * (repeats.length ? 1.3 : 1);
    holders.forEach((weight, entry) => credit(entry, force * Math.sqrt(weight), words));
  }
  const bare = bareWords(asked);
  const starts = /^[ -~]*$/.test(bare) ? bare.split(' ') : [...bare].map((_, at) => bare.slice(at, at + 2));
  const keys = unique(
    starts.flatMap((word, at) => [quotationKey(word), quotationKey(`${word} ${starts[at + 1] ?? ''}`)]),
  );
  for (const entry of new Set(keys.flatMap((key) => [...index.holdersOf(key).keys()]))) {
    for (const [words, isClaimed] of quotationsMet(entry.claims, bare)) {
      const share = words.length / bare.length;
      credit(entry, QUOTATION * share * (isClaimed ? 1 : -3), words, isClaimed && share > 0.5);
    }
  }
  const matches = [...evidence].flatMap(([{ contender, claims }, { total, words, isQuoted }]): Match[] => {
    if (beside && contender.artifact !== beside.artifact && !compete(beside, contender)) return [];
    const ruledOut = weightOf(
      named
        .map(({ term }) => term)
        .filter(({ id }) => claims.exclusion.terms.has(id) && !claims.profile.has(id)),
    );
    const left = Math.max(0, isQuoted ? total : total / (1 + ruledOut));
    const score = Math.round((100 * left) / (1 + left)) / 100;
    return score >= FITS ? [{ contender, score, words: [...words], isQuoted }] : [];
  });
  return matches.sort(
    (a, b) => b.score - a.score || compareText(a.contender.artifact.path, b.contender.artifact.path),
  );
}
