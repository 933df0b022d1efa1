import { getOrCreate, memoize } from '../support/collections';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { claimsOf, type Claims } from './claims';
import { compare, type Likeness } from './compare';
import { compete, contendersIn, type Contender } from './contender';

export interface Indexed {
  contender: Contender;
  claims: Claims;
  /** The skills that it is like, each with this skill's words first. */
  likes: Map<Indexed, Likeness>;
  signature: string;
  /** Working space for `#neighboursOf`. */
  product: number;
}

/** Below these, a term is too small a part of a skill, and two skills too far apart, to be worth comparing. */
const LEAST_WEIGHT = 0.1;
const LEAST_PRODUCT = 0.12;
/** Keeps the work for each skill bounded, where a library has many that are alike. */
const MOST_NEIGHBOURS = 12;
const NO_HOLDERS: ReadonlyMap<Indexed, number> = new Map();

const signatureOf = memoize(({ name, text, paths, audiences }: Contender): string =>
  JSON.stringify([name, text, paths, audiences]),
);

export const quotationKey = (words: string): string => `"${words.slice(0, 2)}`;

function keysOf({ profile, phrases, quotations }: Claims): [string, number][] {
  const exact = [
    ...[...phrases.keys()].map((terms) => `=${terms}`),
    ...[...quotations.keys()].map(quotationKey),
  ];
  return [...profile, ...exact.map((key): [string, number] => [key, key[0] === '=' ? 1 : 0])];
}

/** Compares a skill only with those that share its weightier terms, and again only when its listing changes. */
export class ClaimIndex {
  readonly byPath = new Map<string, Indexed>();
  /** Replaced whenever a listing changes, so results can be cached by it. */
  edition = {};
  readonly #counts = new WeakMap<readonly string[], { count: number; at: number }>();
  readonly #changedAt = new Map<string, number>();
  #clock = 0;
  readonly #holders = new Map<string, Map<Indexed, number>>();

  update(contenders: readonly Contender[]): void {
    const current = new Map(contenders.map((contender) => [contender.artifact.path, contender]));
    for (const [path, entry] of this.byPath) {
      const contender = current.get(path);
      if (contender && (contender === entry.contender || signatureOf(contender) === entry.signature))
        entry.contender = contender;
      else this.#remove(path, entry);
    }
    for (const [path, contender] of current) if (!this.byPath.has(path)) this.#add(path, contender);
  }

  /** The skills that have a term, with how much of each it is. */
  holdersOf(key: string): ReadonlyMap<Indexed, number> {
    return this.#holders.get(key) ?? NO_HOLDERS;
  }

  /** How many skills have all of the terms. Counted again only once the holders of one have changed. */
  sharersOf(terms: readonly string[]): number {
    const known = this.#counts.get(terms);
    if (known && terms.every((id) => (this.#changedAt.get(id) ?? 0) <= known.at)) return known.count;
    if (terms.length === 1) return this.holdersOf(terms[0] ?? '').size;
    const [rarest = NO_HOLDERS, ...others] = terms
      .map((id) => this.holdersOf(id))
      .sort((a, b) => a.size - b.size);
    let count = 0;

    for (const entry of rarest.keys()) count += Number(others.every((holders) => holders.has(entry)));
    this.#counts.set(terms, { count, at: this.#clock });
    return count;
  }

  #neighboursOf(contender: Contender, keys: readonly [string, number][]): Indexed[] {
    const met: Indexed[] = [];
    for (const [key, weight] of keys) {
      if (weight < LEAST_WEIGHT || key.startsWith('to ')) continue;
      this.holdersOf(key).forEach((theirs, holder) => {
        if (holder.product === 0) met.push(holder);
        holder.product += weight * theirs;
      });
    }
    const near = met
      .filter((other) => other.product >= LEAST_PRODUCT && compete(contender, other.contender))
      .sort((a, b) => b.product - a.product)
      .slice(0, MOST_NEIGHBOURS);
    for (const holder of met) holder.product = 0;
    return near;
  }

  #add(path: string, contender: Contender): void {
    const claims = claimsOf(contender);
    const entry: Indexed = {
      contender,
      claims,
      likes: new Map(),
      signature: signatureOf(contender),
      product: 0,
    };
    const keys = keysOf(claims);
    for (const other of this.#neighboursOf(contender, keys)) {
      // In one order, so that the result does not depend on which was edited last.
      const [a, b] = path < other.contender.artifact.path ? [entry, other] : [other, entry];
      const likeness = compare(a.claims, b.claims);
      if (!likeness) continue;
      a.likes.set(b, likeness);
      b.likes.set(a, { ...likeness, requests: [likeness.requests[1], likeness.requests[0]] });
    }
    for (const [key, weight] of keys)
      getOrCreate(this.#holders, key, () => new Map<Indexed, number>()).set(entry, weight);
    for (const id of claims.profile.keys()) this.#changedAt.set(id, ++this.#clock);
    this.byPath.set(path, entry);
    this.edition = {};
  }

  #remove(path: string, entry: Indexed): void {
    for (const other of entry.likes.keys()) other.likes.delete(entry);
    for (const [key] of keysOf(entry.claims)) {
      const holders = this.#holders.get(key);
      holders?.delete(entry);
      if (holders?.size) this.#changedAt.set(key, ++this.#clock);
      else for (const table of [this.#holders, this.#changedAt]) table.delete(key);
    }
    this.byPath.delete(path);
    this.edition = {};
  }
}

const indexOf = memoize<Workspace, ClaimIndex>(() => new ClaimIndex());

const upToDate = tracked((workspace, _inventory: Inventory) => {
  const index = indexOf(workspace);
  index.update(contendersIn(workspace));
  // The index is changed in place, so only a new wrapper shows that it has.
  return { index };
});

export const claimIndexOf = (workspace: Workspace): ClaimIndex =>
  upToDate(workspace, workspace.inventory).index;
