import { URI } from 'vscode-uri';
import type { ChangeSet, FileChange } from '../changes/change-set';
import { applyChangeSet, planUndo, undoLastChange } from '../changes/history';
import { assertNotInterrupted } from '../changes/transaction';
import type { Finding } from '../checks/finding';
import { readFeedback, type Feedback } from '../feedback/items';
import { REFLECTIONS } from '../feedback/sources/reflections';
import { USER_PATHS } from '../hosts';
import { ADOPTED } from '../library/adopt/records';
import { UserError } from '../support/errors';
import { child, contains, HOME, isOutside, join } from '../support/paths';
import { BufferedFiles } from '../workspace/buffered-files';
import { DiskFiles, portableRelative } from '../workspace/disk-files';
import { optionsAt } from '../workspace/root';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import type { Editor } from './editor';

const HOLDS_FEEDBACK =
  /(?:^|\/)(?:\.codi(?:\/feedback\b.*)?|\.nocommit\b.*|\.codex\/reflection\b.*|\.skillwright(?:\/(?!history).*)?)$/;
const NEVER_MATTERS = /(?:^|\/)(?:\.git|node_modules|\.skillwright\/history)\/|\.skillwright-tmp$/;

export const WATCHED_IN_HOME = [...USER_PATHS.map((path) => child(HOME, path)), REFLECTIONS];

/** A workspace that is open in the editor: the saved files, under the editor's buffers. */
export class Project {
  readonly disk: DiskFiles;
  readonly buffers: BufferedFiles;
  readonly workspace: Workspace;
  /** As last checked, by path. */
  findings: ReadonlyMap<string, readonly Finding[]> = new Map();
  /** The folders and files that upstream had changed when the user last asked. */
  outdated = new Set<string>();
  needsCheck = true;
  isIndexed = false;
  #feedback?: Feedback;
  readonly #open = new Set<string>();

  /** Findings are shown for `options.focus`: the folders that the user opened, or one file. */
  constructor(
    root: string,
    readonly options: WorkspaceOptions & { focus: readonly string[] },
    readonly editor: Editor,
  ) {
    this.disk = new DiskFiles(root);
    this.buffers = new BufferedFiles(this.disk);
    this.workspace = new Workspace(this.buffers, optionsAt(root, options));
  }

  get uri(): string {
    return this.uriOf('');
  }

  get feedback(): Feedback {
    return (this.#feedback ??= readFeedback(this.workspace));
  }

  uriOf(path: string): string {
    return this.editor.uriOf(this.disk.absolute(path));
  }

  /** Undefined for what lies outside the root. */
  pathOf(uri: string): string | undefined {
    const { scheme, fsPath } = URI.parse(uri);
    const path = portableRelative(this.disk.root, fsPath);
    return scheme === 'file' && !isOutside(path) ? path : undefined;
  }

  /** Like `pathOf`, but the user's own skills and rules count too. */
  watchedPathOf(uri: string): string | undefined {
    const { fsPath } = URI.parse(uri);
    const own = WATCHED_IN_HOME.flatMap((start) => {
      const below = portableRelative(this.disk.absolute(start), fsPath);
      return isOutside(below) ? [] : join(start, below);
    });
    return this.pathOf(uri) ?? own[0];
  }

  shows(path: string): boolean {
    return this.options.focus.some((folder) => contains(folder, path));
  }

  /** Under this name or, through a link, another. */
  isOpen(path: string): boolean {
    return this.#open.has(path) || this.#open.has(this.workspace.tree.realPath(path));
  }

  opened(path: string, text: string): void {
    this.#open.add(path);
    this.buffers.open(path, text);
    this.changedOnDisk([path]);
  }

  edited(path: string, text: string): void {
    this.buffers.edit(path, text);
    this.workspace.contentChanged(path);
    this.needsCheck = true;
  }

  closed(path: string): void {
    this.#open.delete(path);
    this.buffers.close(path);
    this.changedOnDisk([path]);
  }

  /** Files or folders were created, changed or deleted. Editors report which unreliably, so the disk is asked. */
  changedOnDisk(paths: readonly string[]): void {
    const { workspace } = this;
    const moved: string[] = [];
    for (const path of paths.filter((one) => !NEVER_MATTERS.test(one))) {
      if (HOLDS_FEEDBACK.test(path)) {
        this.#feedback = undefined;
        this.needsCheck = true;
      }
      // Documents outlive the listings, which may have been dropped a moment ago.
      if (!workspace.tree.isAffectedBy(path) && !this.needsCheck) continue;
      this.needsCheck = true;
      if (workspace.tree.isFile(path) && this.buffers.isPlainFile(path)) workspace.contentChanged(path);
      else moved.push(path);
    }
    if (moved.length === 0) return;
    workspace.layoutChanged(moved);
    this.#feedback = undefined;
  }

  /** For a client that does not watch files. */
  rereadEverything(): void {
    this.changedOnDisk(['', HOME]);
  }

  apply(changeSet: ChangeSet): void {
    this.#refuseUnsaved(changeSet);
    try {
      applyChangeSet(this.disk, changeSet);
    } finally {
      this.#wrote(changeSet);
    }
  }

  undo(confirmed?: readonly string[]): ChangeSet {
    assertNotInterrupted(this.disk);
    this.#refuseUnsaved(planUndo(this.disk));
    const undone = undoLastChange(this.disk, confirmed);
    this.#wrote(undone);
    return undone;
  }

  #refuseUnsaved({ changes }: ChangeSet): void {
    const unsaved = changes
      .flatMap((change) => (change.isBookkeeping ? [] : this.#openFilesIn(change)))
      .find((path) => this.buffers.hasUnsavedEdits(path));
    if (unsaved) throw new UserError(`${unsaved} has unsaved edits. Save or revert them first.`);
  }

  #openFilesIn({ path, kind }: FileChange): string[] {
    return kind === 'folder' || kind === 'link' ? [] : this.buffers.openAt(path);
  }

  #wrote({ changes }: ChangeSet): void {
    // An update writes both the skill and its record.
    if (changes.some(({ path }) => contains(ADOPTED, path)))
      for (const home of this.outdated)
        if (changes.some(({ path }) => contains(home, path))) this.outdated.delete(home);
    // The editor reloads its buffers a moment later; until then the disk is right.
    for (const path of changes.flatMap((change) => this.#openFilesIn(change))) this.buffers.close(path);
    this.changedOnDisk(changes.flatMap(({ path, to }) => (to === undefined ? path : [path, to])));
  }
}
