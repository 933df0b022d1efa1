import { Document, syntaxOf } from '../documents/document';
import type { DecodedText } from '../documents/encoding';
import { getOrCreate } from '../support/collections';
import { contains } from '../support/paths';
import { CONFIG_PATH, loadConfig, type Config, type ConfigProblem, type LoadedConfig } from './config';
import type { Files } from './files';
import { takeInventory, type Inventory } from './inventory';
import { Tree } from './tree';

export const MOST_DOCUMENT_BYTES = 2 * 1024 * 1024;

const MOST_HELD_CHARACTERS = 2_000_000;

/** Files whose content decides which artifacts there are. */
const SHAPES_INVENTORY = /(?:^|\/)(?:\.gitignore|marketplace\.json|\.skillwright\/config\.json)$/;

export interface WorkspaceOptions {
  /** Paths that were asked for by name, and so are read even if git ignores them. */
  focus?: readonly string[];
  /** Whether the user's own skills and rules, in the home folder, count too. */
  user?: boolean;
  /** Files and folders to index in place of the whole root. */
  only?: readonly string[];
  /** It is read once for its findings, so texts are not kept, and fixes have no operations. */
  reportsOnly?: boolean;
}

type Loaded = Document | Error;

/** The documents that a computation read, by real path. */
export type Reads = Map<string, Loaded>;

const NO_READS: Reads = new Map();

/** A lazy, cached view of one workspace. Tell it what changed, and only that is read again. */
export class Workspace {
  #tree?: Tree;
  #config?: LoadedConfig;
  #inventory?: Inventory;
  #reads?: Reads;
  #held = { paths: [] as string[], characters: 0 };
  readonly #documents = new Map<string, Loaded>();

  constructor(
    readonly files: Files,
    readonly options: WorkspaceOptions = {},
  ) {}

  get tree(): Tree {
    return (this.#tree ??= new Tree(this.files));
  }

  get config(): Config {
    return this.#loadConfig().config;
  }

  get configProblems(): readonly ConfigProblem[] {
    return this.#loadConfig().problems;
  }

  get inventory(): Inventory {
    return (this.#inventory ??= takeInventory({
      tree: this.tree,
      readText: (path) => this.document(path)?.text,
      focus: this.options.focus ?? [],
      targets: this.config.targets,
      syncSource: this.config.sync.from,
      user: this.options.user ?? false,
      only: this.options.only,
    }));
  }

  /** The document, or why it cannot be read. */
  load(path: string): Loaded {
    const real = this.tree.realPath(path);
    const loaded = getOrCreate(this.#documents, real, (): Loaded => {
      try {
        return new Document(this.#read(real), syntaxOf(real));
      } catch (error) {
        return error instanceof Error ? error : new Error(String(error));
      }
    });
    if (!this.options.reportsOnly) this.#reads?.set(real, loaded);
    return loaded;
  }

  document(path: string): Document | undefined {
    const loaded = this.tree.isFile(path) ? this.load(path) : undefined;
    return loaded instanceof Document ? loaded : undefined;
  }

  /** Runs `compute` and notes which documents it read. */
  record<T>(compute: () => T): { value: T; reads: Reads } {
    if (this.options.reportsOnly) return { value: compute(), reads: NO_READS };
    const outer = this.#reads;
    const reads: Reads = (this.#reads = new Map<string, Loaded>());
    try {
      return { value: compute(), reads };
    } finally {
      this.#reads = outer;
      reads.forEach((loaded, path) => outer?.set(path, loaded));
    }
  }

  /** Whether none of those documents has changed. If so, they count as read again. */
  confirm(reads: Reads): boolean {
    for (const [path, loaded] of reads) {
      if (this.#documents.get(path) !== loaded) return false;
      this.#reads?.set(path, loaded);
    }
    return true;
  }

  /** A view of other files, which differ from these only at `changed`. What is parsed already is shared. */
  fork(files: Files, changed: readonly string[]): Workspace {
    const fork = new Workspace(files, this.options);
    const stale = new Set(changed.flatMap((path) => [path, this.tree.realPath(path)]));
    for (const [path, loaded] of this.#documents) if (!stale.has(path)) fork.#documents.set(path, loaded);
    return fork;
  }

  contentChanged(path: string): void {
    this.#documents.delete(this.tree.realPath(path));
    if (SHAPES_INVENTORY.test(path)) this.#forgetLayout();
  }

  /** Files or folders at `paths` were created, deleted or replaced. */
  layoutChanged(paths: readonly string[]): void {
    const changed = new Set(paths.flatMap((path) => [path, this.files.realPath(path)]));
    const folders = [...changed].filter((path) => !this.#documents.delete(path));
    for (const path of this.#documents.keys()) {
      if (folders.some((folder) => contains(folder, path))) this.#documents.delete(path);
    }
    this.#forgetLayout();
  }

  #read(path: string): DecodedText {
    const decoded = this.files.readText(path, MOST_DOCUMENT_BYTES);
    if (!this.options.reportsOnly) return decoded;
    if (this.#held.characters > MOST_HELD_CHARACTERS) {
      for (const held of this.#held.paths) {
        const loaded = this.#documents.get(held);
        if (loaded instanceof Document)
          this.#documents.set(
            held,
            loaded.withoutText(() => this.#read(held).text),
          );
      }
      this.#held = { paths: [], characters: 0 };
    }
    this.#held.paths.push(path);
    this.#held.characters += decoded.text.length;
    return decoded;
  }

  #forgetLayout(): void {
    this.#tree = this.#config = this.#inventory = undefined;
  }

  #loadConfig(): LoadedConfig {
    return (this.#config ??= loadConfig(() => {
      const loaded = this.tree.entry(CONFIG_PATH) ? this.load(CONFIG_PATH) : undefined;
      if (loaded instanceof Error) throw loaded;
      return loaded?.text;
    }));
  }
}

/**
 * Caches `compute` for each key until a document that it read changes. Artifacts and inventories
 * make good keys: they are replaced whenever files come or go, or the config changes.
 */
export function tracked<K extends object, V>(
  compute: (workspace: Workspace, key: K) => V,
): (workspace: Workspace, key: K) => V {
  const results = new WeakMap<K, { value: V; reads: Reads }>();
  return (workspace, key) => {
    let result = results.get(key);
    if (!result || !workspace.confirm(result.reads)) {
      results.set(key, (result = workspace.record(() => compute(workspace, key))));
    }
    return result.value;
  };
}
