import { chanceOf, scoreOf } from '../../meaning/network';
import { dot } from '../../meaning/vectors';
import { meaningOf } from '../../meaning/words';
import { fitsOf } from '../../triggers/fit-signs';
import { profileOf } from '../../triggers/profile';
import { overlap, routing } from '../../triggers/weights.json';

export interface Described {
  name: string;
  description: string;
}

/** The skills that would serve a need, the best first, each with its chance from 0 to 1. */
export function ranked<T extends Described>(need: string, skills: readonly T[]): (T & { score: number })[] {
  const byProfile = new Map(
    skills.map((skill) => [profileOf({ name: skill.name, text: skill.description, paths: [] }), skill]),
  );
  const meaning = meaningOf(need);
  return fitsOf(need, [...byProfile.keys()])
    .filter(({ profile, words }) => words.length > 0 || dot(meaning, profile.whole) >= overlap.leastCosine)
    .map(({ profile, signs }) => ({ profile, odds: scoreOf(routing.network, signs) }))
    .sort((a, b) => b.odds - a.odds)
    .flatMap(({ profile, odds }) => {
      const skill = byProfile.get(profile);
      return skill ? { ...skill, score: Math.round(100 * chanceOf(odds)) / 100 } : [];
    });
}
