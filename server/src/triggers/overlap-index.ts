import { getOrCreate, memoize } from '../support/collections';
import type { Workspace } from '../workspace/workspace';
import { claimsOf, type Claims } from './claims';
import { compare, type Overlap } from './compare';
import { compete, contendersIn, type Contender } from './contender';

export interface Rival {
  contender: Contender;
  strength: Overlap['strength'];
  /** The contested request, in the words of the skill that has this rival. */
  request: string;
}

interface Node {
  contender: Contender;
  signature: string;
  claims: Claims;
  edges: Map<Node, Omit<Rival, 'contender'>>;
}

const signatureOf = memoize(({ name, text, paths, audiences }: Contender): string =>
  JSON.stringify([name, text, paths, audiences]),
);

/** Compares a skill only with those that share a key with it, and again only when its listing changes. */
export class OverlapIndex {
  readonly #nodes = new Map<string, Node>();
  readonly #byKey = new Map<string, Set<Node>>();

  update(contenders: readonly Contender[]): void {
    const current = new Map(contenders.map((contender) => [contender.artifact.path, contender]));
    for (const [path, node] of this.#nodes) {
      const contender = current.get(path);
      if (contender && signatureOf(contender) === node.signature) node.contender = contender;
      else this.#remove(path, node);
    }
    for (const [path, contender] of current) {
      if (!this.#nodes.has(path)) this.#add(path, contender);
    }
  }

  /** Each skill that has rivals. */
  *overlaps(): Iterable<[Contender, Rival[]]> {
    for (const { contender, edges } of this.#nodes.values()) {
      if (edges.size)
        yield [contender, [...edges].map(([node, edge]) => ({ contender: node.contender, ...edge }))];
    }
  }

  #add(path: string, contender: Contender): void {
    const node: Node = {
      contender,
      signature: signatureOf(contender),
      claims: claimsOf(contender),
      edges: new Map(),
    };
    const neighbours = new Set<Node>();
    for (const key of node.claims.keys) {
      const holders = getOrCreate(this.#byKey, key, () => new Set<Node>());
      for (const holder of holders) neighbours.add(holder);
      holders.add(node);
    }
    for (const other of neighbours) {
      const overlap = compete(contender, other.contender) ? compare(node.claims, other.claims) : undefined;
      if (!overlap) continue;
      node.edges.set(other, { strength: overlap.strength, request: overlap.requests[0] });
      other.edges.set(node, { strength: overlap.strength, request: overlap.requests[1] });
    }
    this.#nodes.set(path, node);
  }

  #remove(path: string, node: Node): void {
    for (const other of node.edges.keys()) other.edges.delete(node);
    for (const key of node.claims.keys) {
      const holders = this.#byKey.get(key);
      holders?.delete(node);
      if (holders?.size === 0) this.#byKey.delete(key);
    }
    this.#nodes.delete(path);
  }
}

const indexOf = memoize<Workspace, OverlapIndex>(() => new OverlapIndex());

export function overlapsIn(workspace: Workspace): Iterable<[Contender, Rival[]]> {
  const index = indexOf(workspace);
  index.update(contendersIn(workspace));
  return index.overlaps();
}
