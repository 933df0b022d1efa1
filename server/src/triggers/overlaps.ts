import { compareText, getOrCreate, groupBy, memoize } from '../support/collections';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { compete, type Contender } from './contender';
import { bareWords } from './description';
import { likenessOf, type Likeness } from './likeness';
import { looksAt, scaleOf } from './pair-signs';
import { skillIndexOf, type Indexed, type SkillIndex } from './skill-index';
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
  readonly request: string;
}

type Clash = Pick<Rival, 'evidence' | 'chance' | 'request'> & Pick<Likeness, 'isTelling'>;
type Clashes = Map<Indexed, Map<Indexed, Clash>>;

interface Remembered {
  scale: number;
  neighbours: readonly [Indexed['neighbours'], Indexed['neighbours']];
  likeness?: Likeness;
}

const rememberedFor = memoize<Indexed, WeakMap<Indexed, Remembered>>(() => new WeakMap());

/** An edit leaves the neighbours of most skills as they were, and so their likenesses too. */
function likenessBetween(scale: number, a: Indexed, b: Indexed): Likeness | undefined {
  const known = rememberedFor(a).get(b);
  if (known?.scale === scale && known.neighbours[0] === a.neighbours && known.neighbours[1] === b.neighbours)
    return known.likeness;
  const likeness = likenessOf(scale, a, b);
  rememberedFor(a).set(b, { scale, neighbours: [a.neighbours, b.neighbours], likeness });
  return likeness;
}

const pathOf = ({ contender }: Indexed): string => contender.artifact.path;
const byEdition = new WeakMap<object, [Indexed, Indexed, Likeness][]>();

const likenessesIn = (index: SkillIndex): [Indexed, Indexed, Likeness][] =>
  getOrCreate(byEdition, index.edition, () => {
    const scale = scaleOf(index);
    const found: [Indexed, Indexed, Likeness][] = [];
    for (const own of index.placed()) {
      for (const { entry: other } of own.neighbours) {
        // Once for each pair, and in one order, so that the result does not depend on which was edited last.
        const isFirst = pathOf(own) < pathOf(other);
        if (!looksAt(own, other) || (!isFirst && looksAt(other, own))) continue;
        const likeness = isFirst ? likenessBetween(scale, own, other) : likenessBetween(scale, other, own);
        if (likeness) found.push([own, other, likeness]);
      }
    }
    return found;
  });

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

const clashesIn = tracked((workspace, _inventory: Inventory): Clashes => {
  const index = skillIndexOf(workspace);
  const verdicts = verdictsIn(workspace);
  const clashes: Clashes = new Map();
  const add = (a: Indexed, b: Indexed, clash: Clash): void => {
    getOrCreate(clashes, a, () => new Map<Indexed, Clash>()).set(b, clash);
    getOrCreate(clashes, b, () => new Map<Indexed, Clash>()).set(a, clash);
  };
  // Better evidence comes later, and replaces what is there.
  for (const [a, b, likeness] of likenessesIn(index))
    if (verdicts.on(a.contender, b.contender) !== null) add(a, b, likeness);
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

/** The skills that claim the same requests as `entry`, most likely first. */
export function rivalsOf(workspace: Workspace, entry: Indexed): Rival[] {
  const isAccepted = ({ name }: Contender): boolean =>
    workspace.config.acceptedOverlaps.some(
      (pair) => pair.includes(name) && pair.includes(entry.contender.name),
    );
  return [...(clashesIn(workspace, workspace.inventory).get(entry) ?? [])]
    .filter(([{ contender }]) => !isAccepted(contender))
    .map(([{ contender }, clash]): Rival => ({
      contender,
      evidence: clash.evidence,
      chance: clash.chance,
      strength: clash.isTelling ? 'strong' : 'weak',
      get request() {
        return clash.request;
      },
    }))
    .sort(compareRivals);
}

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
        .filter(({ contender }) => pathOf(entry) < contender.artifact.path)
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
