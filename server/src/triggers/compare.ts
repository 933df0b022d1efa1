import { memoize, sum } from '../support/collections';
import { contentStems } from '../support/words';
import { bareWords, requestIn, type Claims } from './claims';
import { differInJob, differInScope, handsOff } from './distinctions';
import { sharedClaims, type SharedClaim } from './shared-claims';
import { isTechnology, shareOf, type Term } from './terms';

export interface Likeness {
  /** Log-odds that the two overlap. */
  score: number;
  /** The terms of the claims that the score rests on. Empty if it rests on a quoted phrase. */
  grounds: string[][];
  /** The request that both claim, in the words of each. */
  requests: [string, string];
}

/** Scores from which an overlap is a warning, and is worth a note. */
export const STRONG = 0.1;
export const WEAK = -0.25;

/** From a logistic regression; docs/triggers.md has the method. */
const WEIGHTS = {
  base: -2.4,
  bestClaim: 1.9,
  threeClaims: 2.7,
  cosine: 2.1,
  doesTheOthersJob: 0.4,
  bothHaveOwnSubject: -2.4,
  oneHasOwnSubject: -0.6,
  oneHasOwnTechnology: -0.8,
  outsideLexicon: -1.3,
  sameOpening: 1,
  paraphrasedQuotation: 0.5,
};

const lengthOf = memoize(({ profile }: Claims): number =>
  Math.sqrt(Math.max(0.05, sum([...profile].map(([id, weight]) => (id[0] === '@' ? 0 : weight ** 2))))),
);

/** Without technologies, which say where a skill works rather than what it does. */
function cosine(a: Claims, b: Claims): number {
  let product = 0;
  for (const [id, weight] of a.profile) if (id[0] !== '@') product += weight * (b.profile.get(id) ?? 0);
  return product / (lengthOf(a) * lengthOf(b));
}

function topicsOf({ subject }: Claims): Term[] {
  const topics = subject.filter((term) => !isTechnology(term));
  return topics.length ? topics : subject;
}

function scoreOf(a: Claims, b: Claims, shared: readonly SharedClaim[]): number {
  const eachWay = (measure: (own: Claims, other: Claims) => number | boolean): number[] => [
    Number(measure(a, b)),
    Number(measure(b, a)),
  ];
  const lacked = (own: Claims, other: Claims): Term[] =>
    own.subject.filter(({ id }) => !other.profile.has(id));
  const evidence: typeof WEIGHTS = {
    base: 1,
    bestClaim: shared[0]?.score ?? 0,
    threeClaims: sum(shared.map(({ score }) => score)) / 3,
    cosine: cosine(a, b),
    doesTheOthersJob:
      sum(eachWay(({ actions }, other) => !actions.length || actions.some((id) => other.profile.has(id)))) /
      2,
    bothHaveOwnSubject: Math.min(
      ...eachWay((own, other) =>
        Math.max(0, ...lacked(own, other).map(({ id }) => own.profile.get(id) ?? 0)),
      ),
    ),
    oneHasOwnSubject: Math.max(
      ...eachWay((own, other) => shareOf(topicsOf(own), (id) => !other.profile.has(id))),
    ),
    oneHasOwnTechnology: Math.max(...eachWay((own, other) => lacked(own, other).some(isTechnology))),
    outsideLexicon: Math.max(
      ...eachWay(({ claims }) => claims.some(({ text }) => /[\u3040-\u9fff\uac00-\ud7af]/.test(text))),
    ),
    paraphrasedQuotation: Number([...a.phrases.keys()].some((terms) => b.phrases.has(terms))),
    sameOpening: Number(
      shared.some(({ claims: [x, y], score }) => score > 0.25 && x === a.claims[0] && y === b.claims[0]),
    ),
  };
  return sum(
    Object.entries(WEIGHTS).map(([name, weight]) => weight * evidence[name as keyof typeof WEIGHTS]),
  );
}

function sharedPhrase(a: Claims, b: Claims): [string, string] | undefined {
  for (const [terms, phrase] of a.phrases) {
    const other = b.phrases.get(terms);
    const isSame = other !== undefined && contentStems(phrase).join() === contentStems(other).join();
    if (isSame && a.quotations.get(bareWords(phrase)) && b.quotations.get(bareWords(other)))
      return [phrase, other];
  }
  return undefined;
}

/** Undefined if they do not overlap even weakly. */
export function compare(a: Claims, b: Claims): Likeness | undefined {
  if (differInScope(a, b)) return undefined;
  const isHandedOff = handsOff(a, b) || handsOff(b, a);
  const phrase = sharedPhrase(a, b);
  if (phrase) return { score: isHandedOff ? WEAK : Infinity, grounds: [], requests: phrase };
  if (isHandedOff || differInJob(a, b)) return undefined;
  const shared = sharedClaims(a, b).slice(0, 3);
  const [best] = shared;
  const score = best ? scoreOf(a, b, shared) : -Infinity;
  if (!best || score < WEAK) return undefined;
  return {
    score,
    grounds: shared.map(({ terms }) => terms),
    requests: [requestIn(best.claims[0].text), requestIn(best.claims[1].text)],
  };
}
