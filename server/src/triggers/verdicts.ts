import { getOrCreate, isRecord, memoize } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { child } from '../support/paths';
import { oneLine, shorten } from '../support/wording';
import type { Inventory } from '../workspace/inventory';
import { parseStored } from '../workspace/parse-stored';
import { STORE } from '../workspace/stored';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import type { Listing } from './contender';
import { quotable } from './rewording';

// What a model said of the descriptions. Each reading is a file that never changes, so branches merge cleanly.

export const VERDICTS = `${STORE}/verdicts`;
const MOST_REQUEST_CHARACTERS = 200;

/** One reply. Skills are known by their descriptions, so an edit makes only that skill's verdicts stale. */
export interface Reading {
  /** The skills that were asked about, each against all that were listed. */
  judged: string[];
  /** The name that each listed skill had, by its id. */
  listed: Record<string, string>;
  overlaps: { a: string; b: string; request: string }[];
  /** Pairs that were read by themselves, and do not overlap. */
  apart?: { a: string; b: string }[];
}

/** Stored, so it must not change. */
export const idOf = memoize(({ text }: Listing): string => contentId([oneLine(text)], 12));

export const tidyRequest = (request: string): string => shorten(quotable(request), MOST_REQUEST_CHARACTERS);

export const pathOfReading = (reading: Reading): string =>
  child(VERDICTS, `${contentId([JSON.stringify(reading)], 12)}.json`);

const pairKey = (a: string, b: string): string => [a, b].sort().join();

function parseReading(text: string): Reading {
  const { judged, listed, overlaps, apart } = parseStored(text);
  if (!Array.isArray(judged) || !isRecord(listed) || !Array.isArray(overlaps))
    throw new UserError('it lacks "judged", "listed" or "overlaps"');
  return {
    judged: judged.map(String),
    apart: [apart]
      .flat()
      .filter(isRecord)
      .map(({ a, b }) => ({ a: String(a), b: String(b) })),
    listed: Object.fromEntries(Object.entries(listed).map(([id, name]) => [id, String(name)])),
    overlaps: overlaps.map((entry: unknown) => {
      const { a, b, request } = isRecord(entry) ? entry : {};
      if (typeof a !== 'string' || typeof b !== 'string' || typeof request !== 'string')
        throw new UserError('an overlap is missing "a", "b" or "request"');
      return { a, b, request: tidyRequest(request) };
    }),
  };
}

export class Verdicts {
  readonly #requests = new Map<string, string>();
  readonly #apart = new Set<string>();
  readonly #partners = new Map<string, Set<string>>();
  readonly #listingsOf = new Map<string, Reading['listed'][]>();

  constructor(
    readonly readings: ReadonlyMap<string, Reading>,
    readonly problems: readonly { path: string; cause: string }[] = [],
  ) {
    for (const { judged, listed, overlaps, apart = [] } of readings.values()) {
      for (const { a, b } of apart) this.#apart.add(pairKey(a, b));
      for (const id of judged) getOrCreate(this.#listingsOf, id, (): Reading['listed'][] => []).push(listed);
      for (const { a, b, request } of overlaps) {
        getOrCreate(this.#requests, pairKey(a, b), () => request);
        getOrCreate(this.#partners, a, () => new Set<string>()).add(b);
        getOrCreate(this.#partners, b, () => new Set<string>()).add(a);
      }
    }
  }

  isJudged(skill: Listing): boolean {
    return this.#listingsOf.has(idOf(skill));
  }

  /** The ids of the descriptions that it overlaps with. */
  partnersOf(skill: Listing): Iterable<string> {
    return this.#partners.get(idOf(skill)) ?? [];
  }

  /** The request that both would take, null where the model read the two and passed them, and otherwise undefined. */
  on(a: Listing, b: Listing): string | null | undefined {
    if (this.readings.size === 0) return undefined;
    const wasRead = (one: Listing, other: Listing): boolean =>
      this.#listingsOf.get(idOf(one))?.some((listed) => Object.hasOwn(listed, idOf(other))) ?? false;
    const key = pairKey(idOf(a), idOf(b));
    return (
      this.#requests.get(key) ?? (this.#apart.has(key) || wasRead(a, b) || wasRead(b, a) ? null : undefined)
    );
  }
}

const readVerdicts = tracked((workspace, _inventory: Inventory): Verdicts => {
  const readings = new Map<string, Reading>();
  const problems: { path: string; cause: string }[] = [];
  for (const name of workspace.tree.entries(VERDICTS).keys()) {
    const path = child(VERDICTS, name);
    if (!name.endsWith('.json')) continue;
    try {
      const loaded = workspace.load(path);
      if (loaded instanceof Error) throw loaded;
      readings.set(path, parseReading(loaded.text));
    } catch (error) {
      problems.push({ path, cause: causeOf(error) });
    }
  }
  return new Verdicts(readings, problems);
});

export const verdictsIn = (workspace: Workspace): Verdicts => readVerdicts(workspace, workspace.inventory);
