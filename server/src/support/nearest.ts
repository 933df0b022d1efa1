import { distance } from 'fastest-levenshtein';

function squash(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}

/** Two neighbouring letters swapped count as one slip, not two. */
function slips(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}

function slipsAllowed({ length }: string): number {
  if (length < 4) return 0;
  return length < 9 ? 1 : 2;
}

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function likelyMisspelling(name: string, candidates: Iterable<string>): string | undefined {
  const typed = squash(name);
  let fewest = slipsAllowed(typed) + 1;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate.length <= typed.length - fewest) continue;
    const other = squash(candidate);
    if (Math.abs(other.length - typed.length) >= fewest) continue;
    const edits = slips(typed, other);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** From 0 to 1: by spelling, or by the words that two hyphenated names share. */
export function nameSimilarity(a: string, b: string): number {
  const spelling = 1 - distance(squash(a), squash(b)) / Math.max(squash(a).length, squash(b).length, 1);
  const wordsOf = (name: string): string[] => name.toLowerCase().split(/[-_\s./]+/);
  const first = wordsOf(a);
  const second = wordsOf(b);
  const shared = first.filter((word) => second.some((other) => other.slice(0, 4) === word.slice(0, 4)));
  return (spelling + shared.length / Math.max(first.length, second.length)) / 2;
}
