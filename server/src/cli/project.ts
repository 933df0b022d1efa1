import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { diffOf, type ChangeSet } from '../changes/change-set';
import { assertSoundConfig, savedConfigProblems } from '../changes/guards';
import { applyChangeSet } from '../changes/history';
import { interruptionIn, recover, type Interruption } from '../changes/recovery';
import { groupBy } from '../support/collections';
import { UserError } from '../support/errors';
import { isInHome, isOutside, join as joinPaths } from '../support/paths';
import { SKILL_FILE } from '../workspace/artifact';
import { DiskFiles, portableRelative } from '../workspace/disk-files';
import { optionsAt, workspaceRootOf } from '../workspace/root';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { agrees } from './ask';
import type { Arguments } from './command';
import { paintDiff, print, tell } from './output';

const WAYS_OUT = '"skillwright recover" rolls it back, or leaves the files as they are if you add --keep.';

/** A workspace on disk, as the command line sees it. */
export class Project {
  readonly files: DiskFiles;
  #hasLooked = false;

  constructor(
    root = workspaceRootOf(process.cwd()),
    readonly options: WorkspaceOptions = {},
  ) {
    this.files = new DiskFiles(root);
  }

  /** Reads the files afresh, and writes nothing. */
  open(more: WorkspaceOptions = {}): Workspace {
    const interruption = this.#hasLooked ? undefined : this.#lookForInterruption();
    if (interruption) tell(`${interruption.summary} ${WAYS_OUT}`);
    return new Workspace(
      this.files,
      optionsAt(this.files.root, { isTrusted: true, ...this.options, ...more }),
    );
  }

  /** For a command that is about to write, which must not plan on half a change or without the user's settings. */
  async openToWrite(args: Arguments): Promise<Workspace> {
    assertSoundConfig(savedConfigProblems(this.files));
    await this.settleInterruption(args);
    return this.open();
  }

  /** Rolls back a change that was interrupted, and returns it. Where there is doubt, it asks or refuses. */
  async settleInterruption(args: Arguments): Promise<Interruption | undefined> {
    const interruption = this.#lookForInterruption();
    if (!interruption) return undefined;
    const { summary, doubt } = interruption;
    if (args.has('dry-run')) {
      tell(`${summary} ${WAYS_OUT}`);
      return interruption;
    }
    if (doubt && !(process.stdin.isTTY && (await agrees(`${summary} ${doubt} Roll it back?`))))
      throw new UserError(`${summary} ${doubt} Nothing was written. ${WAYS_OUT}`);
    recover(this.files).forEach(tell);
    return interruption;
  }

  /** Relative to the current folder. */
  show(path: string): string {
    if (this.files.root === process.cwd() && !isOutside(path)) return joinPaths(path) || '.';
    return isInHome(path) ? path : portableRelative(process.cwd(), this.files.absolute(path)) || '.';
  }

  /** A path that the user typed, as a path of the core. */
  pathOf(given: string): string {
    return isInHome(given) ? given : this.files.relative(resolve(given));
  }

  confirmedIn(args: Arguments): string[] {
    return args.texts('global').map((given) => this.pathOf(given));
  }

  /** Applies the change set, or with --dry-run shows it. Returns whether it wrote. */
  write(changeSet: ChangeSet, args: Arguments): boolean {
    if (args.has('dry-run')) this.preview(changeSet, args);
    else if (changeSet.changes.length)
      applyChangeSet(this.files, { confirmed: this.confirmedIn(args), ...changeSet });
    return !args.has('dry-run');
  }

  preview({ changes }: ChangeSet, args: Arguments): void {
    const diffs = changes
      .map((change) =>
        diffOf({ ...change, path: this.show(change.path), to: change.to && this.show(change.to) }),
      )
      .join('');
    if (diffs && (args.text('format') ?? 'text') === 'text') print(paintDiff(diffs));
    else if (diffs) tell(diffs);
    tell('Dry run: nothing was written.');
  }

  #lookForInterruption(): Interruption | undefined {
    this.#hasLooked = true;
    const { interruption, foreign } = interruptionIn(this.files);
    for (const path of foreign) tell(`${this.show(path)} was not written here, so it is ignored.`);
    return interruption;
  }
}

function rootFor(target: string): string {
  const stats = statSync(target, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`${portableRelative(process.cwd(), target)} does not exist.`);
  const folder = stats.isDirectory() ? target : dirname(target);
  const root = workspaceRootOf(folder);
  const isRepository = statSync(join(root, '.git'), { throwIfNoEntry: false });
  const isPartOfCurrent =
    !stats.isDirectory() ||
    statSync(join(folder, SKILL_FILE), { throwIfNoEntry: false }) ||
    /[\\/]skills$/.test(folder);
  // Without git, a file or a skill below the current folder is still one of that folder's.
  const isBelow = !isOutside(portableRelative(process.cwd(), root));
  return !isRepository && isPartOfCurrent && isBelow ? workspaceRootOf(process.cwd()) : root;
}

/** One project for each workspace among `paths`, focused on the paths that lie in it. */
export function projectsFor(paths: readonly string[], options: WorkspaceOptions): Project[] {
  const targets = paths.map((path) => resolve(path));
  return [...groupBy(targets, rootFor)].map(
    ([root, own]) =>
      new Project(root, { ...options, focus: own.map((target) => portableRelative(root, target)) }),
  );
}
