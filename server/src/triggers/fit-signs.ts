import { nearestOf } from '../meaning/dots';
import type { Signs } from '../meaning/network';
import { dot, type Vector } from '../meaning/vectors';
import { contentOf, distinct, meaningOf, wordsIn, type Word } from '../meaning/words';
import { getOrCreate, sum } from '../support/collections';
import { bareWords } from './description';
import { sequenceIn, type Profile } from './profile';

// The signs that a request is meant for a skill. What each is worth is fitted, and stands in weights.json.

export interface Fit {
  profile: Profile;
  signs: Signs;
  /** The words of the request that speak for it. */
  words: string[];
  /** Whether the request is little more than a phrase that the description claims, or rules out. */
  quoted?: 'claimed' | 'excluded';
}

/** Only the skills that are nearest at a glance get the close look. */
const MOST_CANDIDATES = 20;
const MOST_WORDS = 24;
const MAIN_WORDS = 8;

export const bestOf = (vector: Vector, others: readonly { vector: Vector }[]): number =>
  nearestOf(
    vector,
    others.map((other) => other.vector),
  );

/** From 1 for a word that one skill has, down to 0 for one that all have. */
export const rarity = (holders: number, skills: number): number =>
  Math.log((skills + 1) / Math.max(1, holders)) / Math.log(skills + 1);

function quotationMet({ quotations }: Profile, request: string): { share: number; isClaimed: boolean } {
  let best = { share: 0, isClaimed: true };
  for (const [words, isClaimed] of quotations) {
    const isMet = /^[ -~]/.test(words) ? ` ${request} `.includes(` ${words} `) : request.includes(words);
    const share = isMet ? words.length / request.length : 0;
    if (share > best.share || (isMet && share === best.share && !isClaimed)) best = { share, isClaimed };
  }
  return best;
}

export function fitsOf(request: string, profiles: readonly Profile[]): Fit[] {
  const all = wordsIn(request);
  const vector = meaningOf(all);
  const bare = bareWords(request);
  const holders = new Map<string, number>();
  const force = ({ stem, weight }: Word): number =>
    weight *
    rarity(
      getOrCreate(holders, stem, () => profiles.filter(({ stems }) => stems.has(stem)).length),
      profiles.length,
    );
  const words = distinct(contentOf(all))
    .sort((a, b) => force(b) - force(a))
    .slice(0, MOST_WORDS);
  const total = sum(words.map(force)) || 1;
  const glances = profiles.map((profile) => {
    const shared = words.filter(({ stem }) => profile.stems.has(stem));
    const quotation = quotationMet(profile, bare);
    const whole = dot(vector, profile.whole);
    return { profile, shared, quotation, whole, share: sum(shared.map(force)) / total };
  });
  const mean = sum(glances.map(({ whole }) => whole)) / (glances.length + 1);
  const atAGlance = ({ whole, share, quotation, profile }: (typeof glances)[number]): number =>
    whole + dot(vector, profile.job) + share + 4 * quotation.share;
  const candidates = glances
    .map((glance) => ({ ...glance, rank: atAGlance(glance) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MOST_CANDIDATES)
    .map((glance) => {
      const own = glance.profile.words.slice(0, 2 * MOST_WORDS);
      const nearness = words.map((word) =>
        glance.profile.stems.has(word.stem) ? 1 : bestOf(word.vector, own),
      );
      return { ...glance, nearness };
    });
  const usual = words.map(
    (_, at) => sum(candidates.map(({ nearness }) => nearness[at] ?? 0)) / (candidates.length + 1),
  );
  const weighed = (credit: (word: Word, at: number) => number): number =>
    sum(words.map((word, at) => force(word) * credit(word, at))) / total;

  return candidates.map(({ profile, shared, quotation, whole, share, nearness }): Fit => {
    const main = profile.words.slice(0, MAIN_WORDS);
    const stressed = shared.map((word) => force(word) * Math.log1p(profile.stems.get(word.stem) ?? 0));
    const ruledOut = words.filter(
      ({ stem }) => profile.exclusion.stems.has(stem) && !profile.stems.has(stem),
    );
    const nameTotal = sum(profile.nameWords.map(force)) || 1;
    const claim = bestOf(vector, profile.claims);
    const exclusion = Math.max(0, ...profile.exclusion.vectors.map((one) => dot(vector, one)));
    const signs = {
      whole,
      aboveOthers: whole - mean,
      job: dot(vector, profile.job),
      name: dot(vector, profile.nameVector),
      claim,
      sentence: bestOf(
        vector,
        profile.claims.filter(({ kind }) => kind === 'sentence'),
      ),
      sharedWords: share,
      sharedWeight: Math.log1p(sum(stressed)),
      sharedSequences: Math.log1p(
        all.slice(1).filter(({ stem }, at) => sequenceIn(profile.inOrder, all[at]!.stem, stem) >= 0).length,
      ),
      nearWords: weighed((_, at) => (nearness[at] ?? 0) ** 2),
      relatedWords: weighed((_, at) => nearness[at] ?? 0),
      nearerThanUsual: weighed((_, at) => Math.max(0, (nearness[at] ?? 0) - (usual[at] ?? 0)) ** 2),
      nearMainWords: weighed((word) => bestOf(word.vector, main) ** 2),
      mainWordsInRequest: sum(main.map((word) => bestOf(word.vector, words) ** 2)) / (main.length || 1),
      bestWord: Math.max(0, ...words.map((word, at) => force(word) * (nearness[at] ?? 0) ** 2)),
      nameInRequest:
        sum(profile.nameWords.map((word) => force(word) * bestOf(word.vector, words) ** 2)) / nameTotal,
      quoted: quotation.isClaimed ? quotation.share : 0,
      ruledOutWords: sum(ruledOut.map(force)) / total,
      ruledOutMeaning: Math.max(0, exclusion - claim),
      requestLength: Math.log1p(words.length),
      skills: Math.log(profiles.length),
      descriptionLength: Math.log1p(profile.words.length),
    };
    const nearest = words.filter((_, at) => nearness[at] === Math.max(...nearness));
    const verdict = quotation.isClaimed ? 'claimed' : 'excluded';
    return {
      profile,
      signs,
      words: (shared.length ? shared : nearest).map(({ text }) => text),
      quoted: quotation.share > 0.5 ? verdict : undefined,
    };
  });
}
