import { rmSync } from 'node:fs';
import type { AgentId } from '../lib/agents.mts';
import { project } from '../lib/run.mts';
import type { Observation, Variation } from '../variations/types.mts';
import { judge } from './judge.mts';
import { OBSERVERS } from './observers.mts';
import { DidNotStart } from './sight.mts';

/** Well under the smallest listing budget, so that no description is dropped for want of room. */
const BATCH_CHARACTERS = 8000;
const ENTRY_CHARACTERS = 150;

/** It can share a project only if all its paths are its own. */
function needsOwnProject(host: AgentId, { kind, files, intent }: Variation): boolean {
  if (kind === 'memory' || (host === 'gemini' && kind === 'command')) return true;
  const markers = [intent.marker, intent.namesake ?? [], intent.siblings ?? []].flat();
  return !Object.keys(files).every((path) => markers.some((marker) => path.includes(marker)));
}

function batchesOf(host: AgentId, variations: Variation[]): Variation[][] {
  const batches: Variation[][] = [];
  let batch: Variation[] = [];
  let room = 0;
  for (const variation of variations.toSorted((a, b) => a.kind.localeCompare(b.kind))) {
    if (needsOwnProject(host, variation)) {
      batches.push([variation]);
      continue;
    }
    const size = Buffer.byteLength(variation.intent.description ?? '') + ENTRY_CHARACTERS;
    if (size > room || batch[0]?.kind !== variation.kind) {
      batch = [];
      batches.push(batch);
      room = BATCH_CHARACTERS;
    }
    batch.push(variation);
    room -= size;
  }
  return batches;
}

/** The variations that the error names go alone. If it names none, the batch is halved. */
function split(batch: Variation[], error: string): Variation[][] {
  const named = batch.filter(({ intent }) => error.includes(intent.marker));
  if (named.length === 0) return [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];
  const rest = batch.filter((variation) => !named.includes(variation));
  return [...named.map((variation) => [variation]), rest].filter((part) => part.length > 0);
}

/** Gives the variations to the real agent, and says by id what it did with each. */
export async function observe(host: AgentId, variations: Variation[]): Promise<Map<string, Observation>> {
  const observer = OBSERVERS[host];
  const observations = new Map<string, Observation>();
  const queue = batchesOf(host, variations);
  for (const batch of queue) {
    const cwd = project(Object.assign({}, ...batch.map(({ files }) => files)));
    try {
      const sight = await observer.look(cwd, batch);
      for (const variation of batch) observations.set(variation.id, judge(variation, sight, observer));
    } catch (error) {
      if (!(error instanceof DidNotStart)) throw error;
      if (batch.length > 1) queue.push(...split(batch, error.run.stderr));
      else
        for (const { id } of batch)
          observations.set(id, { outcome: 'fatal', detail: 'the agent does not start' });
    } finally {
      rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
    }
  }
  return observations;
}
