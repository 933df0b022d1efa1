import { getOrCreate } from '../../support/collections';
import type { Artifact } from '../artifact';
import { ANYTHING, askAgain, Fact, WHOLE_LAYOUT } from '../facts';
import { Version } from '../texts';
import { Cell, type Source } from '../tracked';
import type { Workspace } from '../workspace';
import { KEPT, type Values } from './kept';
import { LAYOUT, signatureOf } from './signatures';
import type { Tables } from './tables';

/** All that is kept of one artifact. It holds while each of its facts does. */
export class ArtifactRecord implements Source {
  notedBy = 0;

  constructor(
    readonly path: string,
    readonly signature: string,
    readonly facts: Fact[],
    readonly values: Values,
  ) {}
}

type FactRow = [question: string, key: string, answer: string, stamp?: string];
type RecordRow = [path: string, signature: string, facts: number[], values: Values];

/** The facts below `sources`, or undefined if something was read that no fact tells of. */
function factsBelow(workspace: Workspace, sources: Set<Source>): Fact[] | undefined {
  const facts = new Set<Fact>();
  for (const source of sources) {
    if (source instanceof Fact) facts.add(source);
    else if (source instanceof ArtifactRecord) for (const fact of source.facts) facts.add(fact);
    else if (source instanceof Cell) for (const inner of source.sources ?? [ANYTHING]) sources.add(inner);
    else if (source === WHOLE_LAYOUT) facts.add(askAgain(workspace, LAYOUT, ''));
    else return undefined;
  }
  return [...facts];
}

/** The record of what has been worked out for an artifact, on top of the one that it was `recalled` from. */
export function recordOf(
  workspace: Workspace,
  artifact: Artifact,
  recalled: ArtifactRecord | undefined,
): ArtifactRecord | undefined {
  const values: Values = {};
  const sources = new Set<Source>();
  KEPT.forEach(({ cells }, name) => {
    const cell = recalled && name in recalled.values ? undefined : cells.get(artifact);
    if (!cell || cell.isStale || cell.suspects) return;
    values[name] = cell.value ?? null;
    sources.add(cell);
  });
  if (sources.size === 0) return recalled;
  const facts = factsBelow(workspace, recalled ? sources.add(recalled) : sources);
  const signature = signatureOf(workspace, artifact);
  return facts && new ArtifactRecord(artifact.path, signature, facts, { ...recalled?.values, ...values });
}

export function tablesOf(records: readonly ArtifactRecord[]): Tables<Iterable<FactRow | RecordRow>> {
  const places = new Map<Fact, number>();
  const rows = records.map(({ path, signature, facts, values }): RecordRow => [
    path,
    signature,
    facts.map((fact) => getOrCreate(places, fact, () => places.size)),
    values,
  ]);
  function* factRows(): Iterable<FactRow> {
    for (const fact of places.keys()) {
      const { question, key, answer } = fact;
      yield fact instanceof Version && fact.stamp
        ? [question, key, answer, fact.stamp]
        : [question, key, answer];
    }
  }
  return new Map<string, Iterable<FactRow | RecordRow>>([
    ['facts', factRows()],
    ['records', rows],
  ]);
}

/** The tables are our own, as the name and the seal of their file show. */
export function recordsIn(tables: Tables): { records: ArtifactRecord[]; versions: Map<string, Version> } {
  const versions = new Map<string, Version>();
  const facts = ((tables.get('facts') ?? []) as FactRow[]).map((row) => {
    if (row[0] !== 'text') return new Fact(row[0], row[1], row[2]);
    const version = new Version(row[1], row[2], row[3]);
    versions.set(version.key, version);
    return version;
  });
  const records = ((tables.get('records') ?? []) as RecordRow[]).map(
    (row) =>
      new ArtifactRecord(
        row[0],
        row[1],
        row[2].map((at) => facts[at]!),
        row[3],
      ),
  );
  return { records, versions };
}
