import { nearestOf } from '../meaning/dots';
import { chanceOf, scoreOfValues } from '../meaning/network';
import { dot } from '../meaning/vectors';
import { wordsIn } from '../meaning/words';
import { maxBy, memoize } from '../support/collections';
import { names, phrasesOf } from './comparison';
import { bareWords } from './description';
import type { Indexed, Likeness } from './indexed';
import type { PairSigns } from './pair-signs';
import type { Claim, Profile } from './profile';
import { asRequest } from './requests';
import { overlap } from './weights.json';

/** Up to this scale a library is a handful of skills, in which any two that are alike stand out. */
const FEW = 3;
/** A phrase that more skills than this quote is the library's own, such as its vendor's name. */
const MOST_CLAIMANTS = 4;

/** Whether no file can match a glob of each, going by how the globs start and end. */
function differInPaths(a: Profile, b: Profile): boolean {
  if (a.paths.length === 0 || b.paths.length === 0) return false;
  const ends = (paths: string[]): [start: string, end: string][] =>
    paths
      .flatMap((list) => list.split(/,(?![^{]{0,80}\})/))
      .map((glob) => {
        const parts = glob
          .trim()
          .replace(/^\.?\//, '')
          .split(/[*?{}[\]]/);
        return [parts[0] ?? '', parts.length > 1 ? (parts.at(-1) ?? '') : ''];
      });
  const mayMeet = ends(a.paths).some(([start, end]) =>
    ends(b.paths).some(
      ([from, to]) =>
        (start.startsWith(from) || from.startsWith(start)) && (end.endsWith(to) || to.endsWith(end)),
    ),
  );
  return !mayMeet;
}

/** Whether one of them says when to use the other, or they never apply to one file. */
export const areToldApart = (a: Profile, b: Profile): boolean =>
  names(a.exclusion.text, b) || names(b.exclusion.text, a) || differInPaths(a, b);

const isTypable = (text: string): boolean =>
  /^\S+(?: \S+){1,9}$|^[^ -~]+$/.test(text) && !/\bskills?\b|…/i.test(text);

/** The claim of either that the other comes nearest to making too. */
export function contestedBy(a: Profile, b: Profile): string {
  const rated = (own: Profile, other: Profile): { claim: Claim; fit: number }[] => {
    const short = own.claims.filter(({ kind, text }) => kind !== 'sentence' && isTypable(text));
    return (short.length ? short : own.claims).map((claim) => ({
      claim,
      fit:
        nearestOf(claim.vector, [other.claimVectors]) +
        Math.min(dot(claim.vector, a.whole), dot(claim.vector, b.whole)),
    }));
  };
  const claim = maxBy([...rated(a, b), ...rated(b, a)], ({ fit }) => fit)?.claim;
  return claim?.kind === 'quotation' ? claim.text : asRequest(claim?.text ?? a.name);
}

/** One text, but for what names each one's subject: the same job on two things. */
function areTwins(a: Profile, b: Profile): boolean {
  if (stemsIn(a).length !== stemsIn(b).length) return false;
  const templateOf = (own: Profile, other: Profile): string =>
    stemsIn(own)
      .map((stem) => {
        const isSubject =
          own.properNames.has(stem) || /\d/.test(stem) || own.nameWords.some((word) => word.stem === stem);
        return isSubject && !other.stems.has(stem) ? '?' : stem;
      })
      .join();
  const template = templateOf(a, b);
  return template.includes('?') && template === templateOf(b, a);
}

const stemsIn = memoize(({ text }: Profile): string[] => wordsIn(text).map(({ stem }) => stem));

function sharedPhraseOf(a: Indexed, b: Indexed): string | undefined {
  const isClaimedBy = ({ profile }: Indexed, text: string): boolean =>
    profile.quotations.get(bareWords(text)) !== false;
  return phrasesOf(a.profile, b.profile).find(({ text }) => {
    const others = a.neighbours.filter(({ entry }) => entry.profile.quotations.get(bareWords(text)));
    return isClaimedBy(a, text) && isClaimedBy(b, text) && others.length < MOST_CLAIMANTS;
  })?.text;
}

/** Undefined where nothing is worth showing. */
export function likenessOf(
  scale: number,
  a: Indexed,
  b: Indexed,
  cosine: number,
  pairOf: (a: Indexed, b: Indexed) => PairSigns,
): (Omit<Likeness, 'request'> & { phrase?: string }) | undefined {
  const mayQuoteAlike = a.profile.quotations.size > 0 && b.profile.quotations.size > 0;
  const isNear = cosine >= overlap.leastCosine;
  if ((!isNear && !mayQuoteAlike) || areToldApart(a.profile, b.profile)) return undefined;
  const phrase = mayQuoteAlike ? sharedPhraseOf(a, b) : undefined;
  if (!phrase && !isNear) return undefined;
  const chance = chanceOf(scoreOfValues(overlap.network, pairOf(a, b).inputsAt(scale)));
  const isLikely = chance >= (scale > FEW ? overlap.note : overlap.noteAmongFew);
  if ((!phrase && !isLikely) || areTwins(a.profile, b.profile)) return undefined;
  if (phrase) return { evidence: 'phrase', chance, isTelling: true, phrase };
  return { evidence: 'likeness', chance, isTelling: scale > FEW && chance >= overlap.warning };
}
