import type { Artifact } from '../artifact';
import { askAgain, type Fact } from '../facts';
import { Version } from '../texts';
import { tracked } from '../tracked';
import type { Workspace } from '../workspace';
import { cacheFileFor, readSealed, writeSealed } from './folder';
import { KEPT, type Values } from './kept';
import { recordOf, recordsIn, tablesOf, type ArtifactRecord } from './records';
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
  #isNew = false;
  readonly #versions = new Map<string, Version>();
  readonly #tables: Tables = new Map();
  readonly #parts = new Map<string, Part>();
  /** For a workspace that is never told of a change, each record as it was found to be or was just made. */
  readonly #settled = new Map<Artifact, ArtifactRecord | undefined>();
  readonly #found = new Map<Fact, Fact>();

  /** From now on the workspace takes what it can from the cache. */
  constructor(
    private readonly workspace: Workspace,
    private readonly file?: string,
  ) {
    const bytes = file === undefined ? undefined : readSealed(file);
    if (bytes) this.#take(tablesIn(bytes));
    workspace.cache = this;
    workspace.texts.earlier = this.#versions;
    workspace.tracker.listsSources = true;
  }

  /** Takes on what another thread has worked out. */
  absorb(tables: Tables): void {
    this.#isNew = true;
    for (const { path } of this.#take(tables)) {
      const artifact = this.workspace.inventory.byPath.get(path);
      if (artifact) this.#settled.delete(artifact);
    }
  }

  #take(tables: Tables): ArtifactRecord[] {
    const { records, versions } = recordsIn(tables);
    for (const record of records) this.#records.set(record.path, record);
    versions.forEach((version, path) => this.#versions.set(path, version));
    for (const [name, rows] of tables)
      if (name !== 'facts' && name !== 'records') this.#tables.set(name, rows);
    return records;
  }

  /** What is kept of the artifact, if all that it rests on is as it was. */
  recall(artifact: Artifact): Values | undefined {
    const record = this.#recordFor(artifact);
    if (record) this.workspace.tracker.noteSource(record);
    return record?.values;
  }

  /** Makes a record of what has been worked out for the artifact, which takes far less room than its cells. */
  settle(artifact: Artifact): ArtifactRecord | undefined {
    const recalled = this.#recordFor(artifact);
    const record = recordOf(this.workspace, artifact, recalled);
    if (!record || record === recalled) return recalled;
    this.#isNew = true;
    if (!this.workspace.options.reportsOnly) return record;
    this.#settled.set(artifact, record);
    KEPT.forEach(({ cells }) => cells.delete(artifact));
    return record;
  }

  has(table: string): boolean {
    return this.#tables.has(table);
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
    const records = workspace.inventory.artifacts.flatMap((artifact) => this.settle(artifact) ?? []);
    const isNew =
      this.#isNew ||
      records.length !== this.#records.size ||
      [...this.#parts.values()].some((part) => part.hasChanged());
    workspace.tracker.listsSources = false;
    this.#records = new Map(records.map((record) => [record.path, record]));
    if (!isNew || file === undefined) return;
    const tables: Tables<Iterable<unknown>> = tablesOf(records);
    for (const [name, part] of this.#parts) tables.set(name, part.rows());
    writeSealed(file, linesOf(tables));
  }

  #recordFor(artifact: Artifact): ArtifactRecord | undefined {
    const { workspace } = this;
    const settled = this.#settled.get(artifact);
    if (settled || this.#settled.has(artifact) || !this.#records.has(artifact.path)) return settled;
    return workspace.tracker.withoutSources(() => {
      if (!workspace.options.reportsOnly) return this.#confirmed(workspace, artifact);
      this.#settled.set(artifact, this.#confirm(artifact));
      return this.#settled.get(artifact);
    });
  }

  /** Tracked, so that the server asks again when a text that the record rests on changes. */
  readonly #confirmed = tracked(({ tracker }, artifact: Artifact) =>
    tracker.withoutSources(() => this.#confirm(artifact)),
  );

  /** The record, with today's facts in place of its own, if they are the same. */
  #confirm(artifact: Artifact): ArtifactRecord | undefined {
    const { workspace } = this;
    const record = this.#records.get(artifact.path);
    if (record?.signature !== signatureOf(workspace, artifact)) return undefined;
    const { facts } = record;
    for (let at = 0; at < facts.length; at++) {
      const fact = facts[at]!;
      const now = this.#found.get(fact) ?? askAgain(workspace, fact.question, fact.key);
      if (workspace.options.reportsOnly && now !== fact) this.#found.set(fact, now);
      if (now.answer !== fact.answer || now.key !== fact.key || now.question !== fact.question)
        return undefined;
      // A file that was touched, or is no longer racy, need not be read the next time.
      if (now !== fact && now instanceof Version && now.stamp !== (fact as Version).stamp) this.#isNew = true;
      facts[at] = now;
    }
    return record;
  }
}

/** The cache of the workspace at the absolute path `root`, in the user's cache folder. */
export function openCache(workspace: Workspace, root: string): void {
  const file = cacheFileFor(root, [BUILD, root]);
  if (file !== undefined) new WorkspaceCache(workspace, file);
}
