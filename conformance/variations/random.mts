import { createHash } from 'node:crypto';

const digestOf = (seed: string): Buffer => createHash('sha256').update(seed).digest();

/** The same item for the same seed. */
export function pick<T>(items: readonly T[], seed: string): T {
  const item = items[digestOf(seed).readUInt32BE() % items.length];
  if (item === undefined) throw new Error(`There is nothing to pick for "${seed}".`);
  return item;
}

/** A made-up word of ten letters, which no agent's own prompt holds. */
export function wordFor(seed: string): string {
  const syllable = (index: number): string =>
    pick([...'bdfgklmnprstvz'], `${seed} consonant ${index}`) + pick([...'aeiou'], `${seed} vowel ${index}`);
  return [0, 1, 2, 3, 4].map(syllable).join('');
}
