import { Document } from '../documents/document';
import type { WorkspaceCache } from './cache/workspace-cache';
import { CONFIG_PATH, loadConfig, type Config, type ConfigProblem, type LoadedConfig } from './config';
import { ANYTHING, Facts, WHOLE_LAYOUT, type Fact } from './facts';
import type { Files } from './files';
import { takeInventory, type Inventory } from './inventory';
import { Texts, type Loaded } from './texts';
import { Tracker } from './tracked';
import { Tree } from './tree';

/** Files whose content decides which artifacts there are. */
export const SHAPES_INVENTORY =
  /(?:^|\/)(?:\.gitignore|(?:marketplace|plugin)\.json|\.skillwright\/config\.json)$/;

export interface WorkspaceOptions {
  /** Paths that were asked for by name, and so are read even if git ignores them. */
  focus?: readonly string[];
  /** Whether the user's own skills and rules, in the home folder, count too. */
  user?: boolean;
  /** Files and folders to index in place of the whole root. */
  only?: readonly string[];
  /** It is read once for its findings, so texts are not kept, and it is never told of a change. */
  reportsOnly?: boolean;
  /** Whether a check may run git in it. */
  isTrusted?: boolean;
}

/** A lazy, cached view of one workspace. Tell it what changed, and only that is read again. */
export class Workspace {
  readonly #files: Files;
  #tree?: Tree;
  #config?: LoadedConfig;
  #inventory?: Inventory;
  readonly tracker: Tracker;
  readonly texts: Texts;
  readonly facts = new Facts();
  /** What earlier runs worked out. A cache sets this when it is opened for the workspace. */
  cache?: WorkspaceCache;

  constructor(
    files: Files,
    readonly options: WorkspaceOptions = {},
  ) {
    this.#files = files;
    this.tracker = new Tracker(this, !options.reportsOnly);
    this.texts = new Texts(files, options.reportsOnly ?? false);
  }

  get files(): Files {
    this.tracker.noteSource(ANYTHING);
    return this.#files;
  }

  get rootName(): string {
    return this.#files.rootName;
  }

  get tree(): Tree {
    return (this.#tree ??= new Tree(this.#files, this.tracker));
  }

  get config(): Config {
    return this.#loadConfig().config;
  }

  get configProblems(): readonly ConfigProblem[] {
    return this.#loadConfig().problems;
  }

  get inventory(): Inventory {
    this.tracker.noteSource(WHOLE_LAYOUT);
    return (this.#inventory ??= this.tracker.withoutSources(() => this.#takeInventory()));
  }

  /** The document, or why it cannot be read. */
  load(path: string): Loaded {
    const real = this.tree.realPath(path);
    const loaded = this.texts.load(real);
    this.tracker.noteRead(real);
    if (this.tracker.wantsSources) this.tracker.noteSource(this.texts.versionOf(real));
    return loaded;
  }

  document(path: string): Document | undefined {
    const loaded = this.tree.isFile(path) ? this.load(path) : undefined;
    return loaded instanceof Document ? loaded : undefined;
  }

  /** What the file at a real path holds, as a digest. */
  factOfText(real: string): Fact {
    this.tracker.noteRead(real);
    return this.texts.versionOf(real);
  }

  /** The text of a file as it was read, if it was. */
  textSeen(path: string): string | undefined {
    return this.texts.seen(path);
  }

  /** A view of other files, which differ from these only at or below `changed`. What is parsed already is shared. */
  fork(files: Files, changed: readonly string[]): Workspace {
    const fork = new Workspace(files, this.options);
    fork.texts.inherit(this.texts, new Set(changed.flatMap((path) => [path, this.tree.realPath(path)])));
    return fork;
  }

  contentChanged(path: string): void {
    this.texts.forget(this.tree.realPath(path));
    this.tracker.noteChange(this.tree.realPath(path));
    if (SHAPES_INVENTORY.test(path)) this.#forgetLayout();
  }

  /** Files or folders at `paths` were created, deleted or replaced. */
  layoutChanged(paths: readonly string[]): void {
    const changed = new Set(paths.flatMap((path) => [path, this.#files.realPath(path)]));
    this.texts.forgetBelow([...changed].filter((path) => !this.texts.forget(path)));
    this.#forgetLayout();
  }

  #forgetLayout(): void {
    this.tracker.clear();
    this.facts.clear();
    this.#tree = this.#config = this.#inventory = undefined;
  }

  #takeInventory(): Inventory {
    return takeInventory({
      tree: this.tree,
      readText: (path) => this.document(path)?.text,
      focus: this.options.focus ?? [],
      targets: this.config.targets,
      syncSource: this.config.sync.from,
      user: this.options.user ?? false,
      only: this.options.only,
    });
  }

  #loadConfig(): LoadedConfig {
    return (this.#config ??= loadConfig(() => {
      const loaded = this.tree.entry(CONFIG_PATH) ? this.load(CONFIG_PATH) : undefined;
      if (loaded instanceof Error) throw loaded;
      return loaded?.text;
    }));
  }
}
