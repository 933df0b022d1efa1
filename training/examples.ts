import type { Signs } from '../server/src/meaning/network';
import type { Contender } from '../server/src/triggers/contender';
import { fitsOf } from '../server/src/triggers/fit-signs';
import { looksAt, type Indexed } from '../server/src/triggers/indexed';
import { PairSigns } from '../server/src/triggers/pair-signs';
import { scaleOf, SkillIndex } from '../server/src/triggers/skill-index';
import type { Library, Pair, Request, Skill } from './material';
import { sample, seeded, shuffled } from './random';

// Labelled material, as the signs that the product would see.

const BYSTANDERS = [0, 6, 1, 6, 2, 4, 0, 9];
const AUDIENCES = [{ host: 'spec', listing: 'all', scope: '', isTarget: true }];
const SIZES = [60, 4, 40, 10, 120, 2, 25];
const MOST_AUTHORS_REQUESTS = 250;

export function indexOf(skills: Iterable<Skill>): SkillIndex {
  const contenders = [...skills].map((skill, at) => ({
    ...skill,
    paths: [],
    audiences: AUDIENCES,
    artifact: { path: `${at}` },
  }));
  return new SkillIndex().update(contenders as unknown as Contender[]);
}

export interface RoutingExample {
  repo: string;
  request: Request;
  candidates: { name: string; signs: Signs }[];
}

function examplesAmong(
  repo: string,
  skills: readonly Skill[],
  requests: readonly Request[],
): RoutingExample[] {
  const profiles = [...indexOf(skills).byPath.values()].map(({ profile }) => profile);
  return requests.map((request) => ({
    repo,
    request,
    candidates: fitsOf(request.query.slice(0, 2000), profiles).map(({ profile, signs }) => ({
      name: profile.name,
      signs,
    })),
  }));
}

/** Most projects have fewer skills than a public library, so the libraries are also cut down to such sizes. */
export function routingExamples({ repo, skills, requests }: Library): RoutingExample[] {
  const random = seeded(5);
  const authors = sample(
    requests.filter(({ isReworded }) => !isReworded),
    MOST_AUTHORS_REQUESTS,
    random,
  );
  const asked = [...requests.filter(({ isReworded }) => isReworded), ...authors];
  const unfit = asked.filter(({ skill }) => !skill);
  const left = shuffled([...skills.values()], random);
  const examples: RoutingExample[] = [];
  for (let at = 0; left.length; at++) {
    const part = left.splice(0, SIZES[at % SIZES.length]);
    const isOwn = ({ skill }: Request): boolean => part.some(({ name }) => name === skill);
    const own = asked.filter(isOwn);
    examples.push(...examplesAmong(repo, part, [...own, ...sample(unfit, own.length / 4, random)]));
  }
  return examples;
}

export interface PairExample {
  /** `library` for a pair in a whole library, `bystander` for two unrelated skills, or the set that it comes from. */
  set: string;
  group: string;
  overlaps: boolean;
  /** Undefined for a pair that the product never looks at. */
  signs?: Signs;
}

function exampleOf(index: SkillIndex, a: Indexed, b: Indexed): Pick<PairExample, 'signs'> {
  return {
    signs:
      looksAt(a, b) || looksAt(b, a) ? new PairSigns(a, b).signsAt(scaleOf(index.byPath.size)) : undefined,
  };
}

export function libraryExamples({ repo, skills, labels = [] }: Library): PairExample[] {
  const index = indexOf(skills.values());
  const entries = index.placed();
  const labelled = new Map(labels.map(({ a, b, label }) => [[a, b].sort().join(), label]));
  return entries.flatMap((a, at) =>
    entries.slice(at + 1).flatMap((b) => {
      const label = labelled.get([a.profile.name, b.profile.name].sort().join());
      const example = {
        set: 'library',
        group: repo,
        overlaps: label === 'overlap',
        ...exampleOf(index, a, b),
      };
      return label !== 'borderline' && (example.signs || example.overlaps) ? [example] : [];
    }),
  );
}

/** Each pair twice, among more or fewer unrelated skills, as in a small project. One of those stands in for a distinct pair. */
export function pairExamples(pairs: readonly Pair[]): PairExample[] {
  const random = seeded(6);
  return pairs.flatMap((pair, at) =>
    [2 * at, 2 * at + 1].flatMap((turn) => {
      const unrelated = pairs.filter(({ set, a }) => set === pair.set && a !== pair.a && a !== pair.b);
      const [stranger, ...others] = sample(unrelated, 1 + BYSTANDERS[turn % BYSTANDERS.length], random).map(
        ({ a }) => a,
      );
      const among = (other: Skill): Pick<PairExample, 'signs' | 'group'> => {
        const index = indexOf([pair.a, other, ...others]);
        const [a, b] = index.placed();
        return { group: `${pair.set} ${at}`, ...exampleOf(index, a, b) };
      };
      return [
        { set: pair.set, overlaps: pair.overlaps, ...among(pair.b) },
        { set: 'bystander', overlaps: false, ...among(stranger) },
      ];
    }),
  );
}
