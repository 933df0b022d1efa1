import { memoize } from '../support/collections';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { catchAllOf } from './catch-all';
import { contendersIn, type Contender } from './contender';
import { splitDescription } from './description';
import { Indexed } from './indexed';
import { judgeAgain } from './likenesses';
import { placeAmong } from './neighbours';
import { entriesIn, storedFrom, type StoredSkill } from './stored-index';

/** Past this many skills, memory counts for more than time. A profile takes about 10 KB. */
export const LARGE_LIBRARY = 3000;
/** Two skills may share a sentence by copying. With a third it is the library's. */
const HOUSE = 3;

function listingOf({ name, text, paths, audiences }: Contender): string {
  const seenBy = audiences.map(({ listing, scope, isTarget }) => `${Number(isTarget)}${listing}\0${scope}`);
  return `${JSON.stringify([name, paths, text.length])}${text}${seenBy.join('\0')}`;
}

/** The size of a library, in steps that an added skill seldom crosses. */
export const scaleOf = (skills: number): number => Math.min(7, Math.round(Math.log2(skills)));

/** For each skill, the sentences that stand in many descriptions. */
function houseSentencesOf(claims: readonly (readonly string[])[]): string[][] {
  const uses = new Map<string, number>();
  for (const claimed of claims)
    for (const sentence of claimed) uses.set(sentence, (uses.get(sentence) ?? 0) + 1);
  // What a skill quotes it claims, however many others do.
  const isPlain = (sentence: string): boolean => !/["“「]/.test(sentence);
  return claims.map((claimed) => {
    const shared = claimed.filter((sentence) => uses.get(sentence)! >= HOUSE && isPlain(sentence));
    // Whole descriptions that are the same are no house style.
    return shared.length && shared.length < claimed.filter(isPlain).length ? shared : [];
  });
}

/** The skills by meaning. An edit costs one pass over them, and gives what a fresh start would. */
export class SkillIndex {
  byPath: ReadonlyMap<string, Indexed>;
  /** Replaced whenever a listing changes, so results can be cached by it. */
  edition = {};
  /** Neighbours and likenesses are brought up to date only when they are asked for. Routing never does. */
  #placed: readonly Indexed[];
  #placedEdition = this.edition;

  constructor(stored?: readonly StoredSkill[]) {
    this.#placed = stored ? entriesIn(stored) : [];
    this.byPath = new Map(this.#placed.map((entry) => [entry.path, entry]));
  }

  update(contenders: readonly Contender[]): this {
    const known = contenders.map((contender) => {
      const entry = this.byPath.get(contender.artifact.path);
      return entry?.contender === contender || entry?.listing === listingOf(contender) ? entry : undefined;
    });
    const splits = contenders.map(({ text }, at) => known[at]?.split ?? splitDescription(text));
    const houses = houseSentencesOf(splits.map(({ claimed }) => claimed));
    const byPath = new Map<string, Indexed>();
    contenders.forEach((contender, at) => {
      const house = houses[at]!;
      let entry = known[at];
      if (entry?.house.length !== house.length || entry.house.some((one, n) => one !== house[n])) {
        entry = new Indexed(contender.artifact.path, listingOf(contender), splits[at]!, house);
        this.edition = {};
      }
      // What is cached by its rivals' likenesses names the old one.
      if (entry.contender && entry.contender !== contender)
        for (const other of entry.likenesses.keys()) other.likenesses = new Map(other.likenesses);
      entry.contender = contender;
      byPath.set(entry.path, entry);
    });
    if (byPath.size !== this.byPath.size) this.edition = {};
    this.byPath = byPath;
    return this;
  }

  /** Every skill, with its neighbours and likenesses up to date. */
  placed(): readonly Indexed[] {
    if (this.#placedEdition === this.edition) return this.#placed;
    const all = [...this.byPath.values()];
    const before = this.#placed;
    const gone = new Set(before);
    const settled = all.filter((entry) => gone.has(entry));
    const added = all.filter((entry) => !gone.delete(entry));
    const moved = placeAmong(settled, added, gone);
    const scale = scaleOf(all.length);
    judgeAgain(all, new Set([...(scale === scaleOf(before.length) ? moved : all), ...gone]), scale);
    for (const entry of moved) entry.catchAll = catchAllOf(entry);
    if (added.length > LARGE_LIBRARY) for (const entry of all) entry.dropProfile();
    this.#placedEdition = this.edition;
    return (this.#placed = all);
  }

  stored(): Iterable<StoredSkill> {
    return storedFrom(this.placed());
  }
}

export const SKILLS_TABLE = 'skills';

const indexOf = memoize((workspace: Workspace): SkillIndex => {
  const stored = workspace.cache?.exchange(SKILLS_TABLE, {
    rows: () => index.stored(),
    hasChanged: () => index.edition !== edition,
  });
  const index: SkillIndex = new SkillIndex(stored as StoredSkill[] | undefined);
  const { edition } = index;
  return index;
});

// The index is changed in place, so only a new wrapper shows that it has.
const upToDate = tracked((workspace, _inventory: Inventory) => ({
  index: indexOf(workspace).update(contendersIn(workspace)),
}));

export const skillIndexOf = (workspace: Workspace): SkillIndex =>
  upToDate(workspace, workspace.inventory).index;
