import { dot, type Vector } from '../../meaning/vectors';
import { contentOf, distinct, meaningOf, wordsIn, type Word } from '../../meaning/words';
import { getOrCreate, maxBy, unique } from '../../support/collections';
import { alike } from '../capture/turn-weights.json';
import { coverage } from '../derive/statements';

/** Past this many groups, only those with a word in common are compared. */
const MOST_SEARCHED = 500;
/** A group is compared by its first few texts, which bounds the cost and keeps groups from chaining into one. */
const MOST_COMPARED = 4;

interface Sense {
  words: Word[];
  vector: Vector;
}

function senseOf(text: string): Sense {
  const words = distinct(contentOf(wordsIn(text.slice(0, 600))));
  return { words, vector: meaningOf(words) };
}

function likenessOf(a: Sense, b: Sense, least: number): number {
  const cosine = dot(a.vector, b.vector);
  return cosine < least / 2
    ? 0
    : (cosine + (coverage(a.words, b.words) + coverage(b.words, a.words)) / 2) / 2;
}

/** Each item joins the group that is nearest to it in meaning, if one is near enough. */
export function clustersOf<T>(
  items: readonly T[],
  textsOf: (item: T) => string[],
  mayJoin: (a: T, b: T) => boolean = () => true,
  least = alike,
): [T, ...T[]][] {
  const groups: { senses: Sense[]; members: [T, ...T[]] }[] = [];
  const byStem = new Map<string, typeof groups>();
  for (const item of items) {
    const senses = textsOf(item).map(senseOf);
    const stems = unique(senses.flatMap(({ words }) => words.map(({ stem }) => stem)));
    const searched =
      groups.length > MOST_SEARCHED ? unique(stems.flatMap((stem) => byStem.get(stem) ?? [])) : groups;
    const near = searched.flatMap((group) => {
      let likeness = 0;
      for (const theirs of group.senses)
        for (const own of senses) likeness = Math.max(likeness, likenessOf(own, theirs, least));
      return likeness >= least && mayJoin(group.members[0], item) ? { group, likeness } : [];
    });
    const group = maxBy(near, ({ likeness }) => likeness)?.group;
    if (group) {
      if (group.members.push(item) <= MOST_COMPARED) group.senses.push(...senses);
      continue;
    }
    const own = { senses, members: [item] as [T] };
    groups.push(own);
    for (const stem of stems) getOrCreate(byStem, stem, (): typeof groups => []).push(own);
  }
  return groups.map(({ members }) => members);
}
