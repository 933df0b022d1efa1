import { chancesAmong, scoreOf } from '../meaning/network';
import { compareText, sum } from '../support/collections';
import { compete, type Contender } from './contender';
import { fitsOf } from './fit-signs';
import type { Indexed } from './indexed';
import type { SkillIndex } from './skill-index';
import { routing } from './weights.json';

export interface Match {
  contender: Contender;
  /** From 0 to 1: the estimated chance that an agent picks it. */
  score: number;
  /** The words of the request that speak for it. */
  words: string[];
  isQuoted: boolean;
}

/** From this score, the first skill is seldom the wrong one. */
export const SURE = routing.sure;
const MOST_CHARACTERS = 2000;

type Candidate = Pick<Indexed, 'contender' | 'profile'>;

export function rank(request: string, candidates: readonly Candidate[]): Match[] {
  const contenders = new Map(candidates.map(({ profile, contender }) => [profile, contender]));
  const fits = fitsOf(request.slice(0, MOST_CHARACTERS), [...contenders.keys()]).filter(
    ({ quoted }) => quoted !== 'excluded',
  );
  const estimates = chancesAmong(fits.map(({ signs }) => scoreOf(routing.network, signs)));
  // An agent does as it is told: skills that quote the request share it, and leave the others what little is left.
  const quoting = fits.filter(({ quoted }) => quoted).length;
  if (!quoting && sum(estimates) < routing.fits) return [];
  const chanceOf = (at: number): number => {
    const estimate = estimates[at] ?? 0;
    if (!quoting) return estimate;
    return fits[at]?.quoted ? 1 / quoting : estimate / (quoting + 1);
  };
  return fits
    .flatMap(({ profile, words, quoted }, at) => {
      const contender = contenders.get(profile);
      return contender ? { contender, words, isQuoted: quoted !== undefined, chance: chanceOf(at) } : [];
    })
    .sort((a, b) => b.chance - a.chance || compareText(a.contender.artifact.path, b.contender.artifact.path))
    .map(({ chance, ...match }) => ({ ...match, score: Math.round(100 * chance) / 100 }))
    .filter(({ score }) => score > 0);
}

/** The skills that an agent sees together with `beside`, and that one itself. */
export const listedWith = (index: SkillIndex, beside: Contender): Indexed[] =>
  [...index.byPath.values()].filter(
    ({ contender }) => contender.artifact === beside.artifact || compete(beside, contender),
  );

/** An estimate of the skills that an agent would pick for a request, best first. */
export const route = (index: SkillIndex, request: string, beside?: Contender): Match[] =>
  rank(request, beside ? listedWith(index, beside) : [...index.byPath.values()]);
