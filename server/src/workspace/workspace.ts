import { Document, syntaxOf } from '../documents/document';
import type { DecodedText } from '../documents/encoding';
import { getOrCreate } from '../support/collections';
import { contains, selfAndAncestors } from '../support/paths';
import { CONFIG_PATH, loadConfig, type Config, type ConfigProblem, type LoadedConfig } from './config';
import type { Files } from './files';
import { takeInventory, type Inventory } from './inventory';
import { Tracker } from './tracked';
import { Tree } from './tree';

export const MOST_DOCUMENT_BYTES = 2 * 1024 * 1024;

const MOST_HELD_CHARACTERS = 2_000_000;

/** Files whose content decides which artifacts there are. */
const SHAPES_INVENTORY = /(?:^|\/)(?:\.gitignore|(?:marketplace|plugin)\.json|\.skillwright\/config\.json)$/;

export interface WorkspaceOptions {
  /** Paths that were asked for by name, and so are read even if git ignores them. */
  focus?: readonly string[];
  /** Whether the user's own skills and rules, in the home folder, count too. */
  user?: boolean;
  /** Files and folders to index in place of the whole root. */
  only?: readonly string[];
  /** It is read once for its findings, so texts are not kept, and fixes have no operations. */
  reportsOnly?: boolean;
  /** Whether a check may run git in it. */
  isTrusted?: boolean;
}

type Loaded = Document | Error;

/** A lazy, cached view of one workspace. Tell it what changed, and only that is read again. */
export class Workspace {
  #tree?: Tree;
  #config?: LoadedConfig;
  #inventory?: Inventory;
  readonly tracker = new Tracker();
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
    this.tracker.noteRead(real);
    return loaded;
  }

  document(path: string): Document | undefined {
    const loaded = this.tree.isFile(path) ? this.load(path) : undefined;
    return loaded instanceof Document ? loaded : undefined;
  }

  /** The text of a file as it was read, if it was. */
  textSeen(path: string): string | undefined {
    const loaded = this.#documents.get(path);
    return loaded instanceof Document ? loaded.text : undefined;
  }

  /** A view of other files, which differ from these only at or below `changed`. What is parsed already is shared. */
  fork(files: Files, changed: readonly string[]): Workspace {
    const fork = new Workspace(files, this.options);
    const stale = new Set(changed.flatMap((path) => [path, this.tree.realPath(path)]));
    for (const [path, loaded] of this.#documents)
      if (!selfAndAncestors(path).some((one) => stale.has(one))) fork.#documents.set(path, loaded);
    return fork;
  }

  contentChanged(path: string): void {
    this.#documents.delete(this.tree.realPath(path));
    this.tracker.noteChange(this.tree.realPath(path));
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
    this.tracker.clear();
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
