import { compareText, getOrCreate, groupBy, memoize } from '../support/collections';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { compete, type Contender } from './contender';
import { bareWords } from './description';
import type { Indexed, Likeness } from './indexed';
import { skillIndexOf, type SkillIndex } from './skill-index';
import { testFileOf } from './test-files';
import { testedSkills } from './test-runs';
import { idOf, verdictsIn } from './verdicts';

export type Evidence = 'model' | 'test' | Likeness['evidence'];

export interface Rival {
  contender: Contender;
  strength: 'strong' | 'weak';
  evidence: Evidence;
  /** The offline estimate of the chance that they overlap, or 1 where a model or a test shows it. */
  chance: number;
  /** What a person could type that both would take. */
  request: string;
}

type Clash = Omit<Likeness, 'evidence'> & { evidence: Evidence };
type Clashes = Map<Indexed, Map<Indexed, Clash>>;

/** A request that the tests of two skills each want, or that one skill's test wants and another skill quotes. */
function* testedClashes(workspace: Workspace, index: SkillIndex): Iterable<[Indexed, Indexed, string]> {
  const wanted = testedSkills(workspace).flatMap((skill) => {
    const entry = index.byPath.get(skill.path);
    const tests = testFileOf(workspace, skill)?.tests ?? [];
    return entry ? tests.flatMap(({ query, shouldTrigger }) => (shouldTrigger ? { entry, query } : [])) : [];
  });
  for (const [words, tests] of groupBy(wanted, ({ query }) => bareWords(query))) {
    const [{ entry, query }] = tests;
    const quoting = entry.neighbours
      .map((one) => one.entry)
      .filter(({ profile }) => profile.quotations.get(words));
    for (const other of [...tests.map((test) => test.entry), ...quoting])
      if (compete(entry.contender, other.contender)) yield [entry, other, query];
  }
}

/** What tests and models show, which counts for more than a likeness. */
const shownClashesIn = tracked((workspace, _inventory: Inventory): Clashes => {
  const index = skillIndexOf(workspace);
  index.placed();
  const verdicts = verdictsIn(workspace);
  const clashes: Clashes = new Map();
  const add = (a: Indexed, b: Indexed, clash: Clash): void => {
    getOrCreate(clashes, a, () => new Map<Indexed, Clash>()).set(b, clash);
    getOrCreate(clashes, b, () => new Map<Indexed, Clash>()).set(a, clash);
  };
  // Better evidence comes later, and replaces what is there.
  for (const [a, b, request] of testedClashes(workspace, index))
    add(a, b, { evidence: 'test', chance: 1, isTelling: true, request });
  const byId = groupBy(verdicts.readings.size ? index.byPath.values() : [], ({ contender }) =>
    idOf(contender),
  );
  for (const a of [...byId.values()].flat()) {
    for (const b of [...verdicts.partnersOf(a.contender)].flatMap((id) => byId.get(id) ?? [])) {
      const request = verdicts.on(a.contender, b.contender);
      if (request && compete(a.contender, b.contender))
        add(a, b, { evidence: 'model', chance: 1, isTelling: true, request });
    }
  }
  return clashes;
});

/** Finds the skills that claim the same requests as one, most likely first. A list is the same object while it is unchanged. */
export const rivalFinderOf = tracked((workspace, inventory: Inventory): ((entry: Indexed) => Rival[]) => {
  const shown = shownClashesIn(workspace, inventory);
  const verdicts = verdictsIn(workspace);
  const accepted = workspace.config.acceptedOverlaps;
  const known = knownUnder(verdicts);
  return (entry) => {
    const { contender: own, likenesses } = entry;
    const last = shown.has(entry) ? undefined : known.get(likenesses);
    if (last) return last;
    const clashes = new Map<Indexed, Clash>();
    likenesses.forEach((likeness, other) => {
      if (verdicts.on(own, other.contender) !== null) clashes.set(other, likeness);
    });
    shown.get(entry)?.forEach((clash, other) => clashes.set(other, clash));
    const rivals: Rival[] = [];
    clashes.forEach(({ evidence, chance, isTelling, request }, { contender }) => {
      if (!accepted.some((pair) => pair.includes(contender.name) && pair.includes(own.name)))
        rivals.push({ contender, evidence, chance, strength: isTelling ? 'strong' : 'weak', request });
    });
    if (!shown.has(entry)) known.set(likenesses, rivals);
    return rivals.sort(compareRivals);
  };
});

/** The verdicts are read again whenever the config is. */
const knownUnder = memoize<object, WeakMap<Indexed['likenesses'], Rival[]>>(() => new WeakMap());

export const rivalsOf = (workspace: Workspace, entry: Indexed): Rival[] =>
  rivalFinderOf(workspace, workspace.inventory)(entry);

export const compareRivals = (a: Rival, b: Rival): number =>
  compareText(a.strength, b.strength) ||
  b.chance - a.chance ||
  compareText(a.contender.name, b.contender.name) ||
  compareText(a.contender.artifact.path, b.contender.artifact.path);

export function rivalsAt(workspace: Workspace, path: string): Rival[] {
  const entry = skillIndexOf(workspace).byPath.get(path);
  return entry ? rivalsOf(workspace, entry) : [];
}

/** Each pair once, most likely first. */
export function overlapsIn(workspace: Workspace): { own: Contender; rival: Rival }[] {
  return [...skillIndexOf(workspace).byPath.values()]
    .flatMap((entry) =>
      rivalsOf(workspace, entry)
        .filter(({ contender }) => entry.path < contender.artifact.path)
        .map((rival) => ({ own: entry.contender, rival })),
    )
    .sort((a, b) => compareRivals(a.rival, b.rival));
}

export function groundsFor({ evidence, chance }: Rival): string {
  if (evidence === 'model') return 'A model judged that they overlap';
  if (evidence === 'test') return 'A trigger test shows the clash';
  return evidence === 'phrase'
    ? 'Both quote this phrase'
    : `Offline estimate: ${Math.round(100 * chance)}% likely`;
}
