import type { Artifact } from '../artifact';
import { askAgain, type Fact } from '../facts';
import type { Version } from '../texts';
import { tracked } from '../tracked';
import type { Workspace } from '../workspace';
import { cacheFileFor, readSealed, writeSealed } from './folder';
import { ArtifactRecord, recordOf, recordsIn, tablesOf, type Values } from './records';
import { signatureOf } from './signatures';
import { linesOf, tablesIn, type Tables } from './tables';

/** The build sets this to a hash of the source, which tells apart two builds of one version. */
declare const BUILD_ID: string | undefined;
const BUILD = typeof BUILD_ID === 'string' ? BUILD_ID : 'source';

/** Something other than the artifacts' records that is kept, as a table of its own. */
interface Part {
  rows(): Iterable<unknown>;
  hasChanged(): boolean;
}

/** What earlier runs worked out in one workspace. */
export class WorkspaceCache {
  #records = new Map<string, ArtifactRecord>();
  readonly #versions = new Map<string, Version>();
  readonly #tables: Tables = new Map();
  readonly #parts = new Map<string, Part>();
  /** For a workspace that is never told of a change, each fact as it was found to be. */
  readonly #found = new Map<Fact, Fact>();

  /** From now on the workspace takes what it can from the cache. */
  constructor(
    private readonly workspace: Workspace,
    private readonly file?: string,
  ) {
    const bytes = file === undefined ? undefined : readSealed(file);
    if (bytes) this.absorb(tablesIn(bytes));
    workspace.cache = this;
    workspace.texts.earlier = this.#versions;
    workspace.tracker.listsSources = true;
  }

  absorb(tables: Tables): void {
    const { records, versions } = recordsIn(tables);
    for (const record of records) this.#records.set(record.path, record);
    versions.forEach((version, path) => this.#versions.set(path, version));
    for (const [name, rows] of tables)
      if (name !== 'facts' && name !== 'records') this.#tables.set(name, rows);
  }

  /** What is kept of the artifact, if all that it rests on is as it was. */
  recall(artifact: Artifact): Values | undefined {
    const { tracker } = this.workspace;
    if (!this.#records.has(artifact.path)) return undefined;
    const record = tracker.withoutSources(() => this.#confirmed(this.workspace, artifact));
    if (record) tracker.noteSource(record);
    return record?.values;
  }

  /** Gives the rows that were kept under `name`, once, and keeps those of `part` in their place. */
  exchange(name: string, part: Part): unknown[] | undefined {
    const rows = this.#tables.get(name);
    this.#tables.delete(name);
    this.#parts.set(name, part);
    return rows;
  }

  /** Writes the cache if anything is new. What is worked out after this is not kept. */
  save(): void {
    const { workspace, file } = this;
    if (!workspace.tracker.listsSources) return;
    const earlier = this.#records;
    let isNew = [...this.#parts.values()].some((part) => part.hasChanged());
    const records = workspace.inventory.artifacts.flatMap((artifact) => {
      const recalled = earlier.has(artifact.path) ? this.#confirmed(workspace, artifact) : undefined;
      const record = recordOf(workspace, artifact, recalled);
      isNew ||= record !== undefined && record !== recalled;
      return record ?? [];
    });
    const hasNewStamp = ({ question, key }: Fact): boolean =>
      question === 'text' && workspace.texts.versionOf(key).stamp !== this.#versions.get(key)?.stamp;
    isNew ||= records.length !== earlier.size || records.some(({ facts }) => facts.some(hasNewStamp));
    workspace.tracker.listsSources = false;
    this.#records = new Map(records.map((record) => [record.path, record]));
    if (!isNew || file === undefined) return;
    const tables: Tables<Iterable<unknown>> = tablesOf(records, (path) => workspace.texts.versionOf(path));
    for (const [name, part] of this.#parts) tables.set(name, part.rows());
    writeSealed(file, linesOf(tables));
  }

  /** Tracked, so that the server asks again when a text that the record rests on changes. */
  readonly #confirmed = tracked((workspace, artifact: Artifact): ArtifactRecord | undefined =>
    workspace.tracker.withoutSources(() => {
      const record = this.#records.get(artifact.path);
      if (record?.signature !== signatureOf(workspace, artifact)) return undefined;
      const facts: Fact[] = [];
      for (const fact of record.facts) {
        const now = this.#found.get(fact) ?? askAgain(workspace, fact.question, fact.key);
        if (workspace.options.reportsOnly) this.#found.set(fact, now);
        if (now.answer !== fact.answer) return undefined;
        facts.push(now);
      }
      return new ArtifactRecord(record.path, record.signature, facts, record.values);
    }),
  );
}

/** The cache of the workspace at the absolute path `root`, in the user's cache folder. */
export function openCache(workspace: Workspace, root: string): WorkspaceCache | undefined {
  const file = cacheFileFor(root, [BUILD, root]);
  return file === undefined ? undefined : new WorkspaceCache(workspace, file);
}
