import type { Claims } from './claims';

export interface Overlap {
  strength: 'strong' | 'weak';
  /** The request that both claim, in the words of each. */
  requests: [string, string];
}

export function compare(a: Claims, b: Claims): Overlap | undefined {
  for (const [stems, phrase] of a.phrases) {
    const other = b.phrases.get(stems);
    if (other) return { strength: 'strong', requests: [phrase, other] };
  }
  return undefined;
}
