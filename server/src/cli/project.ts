import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { diffOf, type ChangeSet } from '../changes/change-set';
import { applyChangeSet } from '../changes/history';
import { recover } from '../changes/transaction';
import { groupBy } from '../support/collections';
import { UserError } from '../support/errors';
import { isInHome, isOutside } from '../support/paths';
import { SKILL_FILE } from '../workspace/artifact';
import { DiskFiles, portableRelative } from '../workspace/disk-files';
import { optionsAt, workspaceRootOf } from '../workspace/root';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import type { Arguments } from './command';
import { paintDiff, print, tell } from './output';

/** A workspace on disk, as the command line sees it. */
export class Project {
  readonly files: DiskFiles;

  constructor(
    root = workspaceRootOf(process.cwd()),
    readonly options: WorkspaceOptions = {},
  ) {
    this.files = new DiskFiles(root);
    const recovery = process.argv.includes('--dry-run') ? undefined : recover(this.files);
    if (recovery) tell(recovery);
  }

  /** Reads the files afresh. */
  open(more: WorkspaceOptions = {}): Workspace {
    return new Workspace(this.files, optionsAt(this.files.root, { ...this.options, ...more }));
  }

  /** Relative to the current folder. */
  show(path: string): string {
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
    if (!args.has('dry-run')) {
      if (changeSet.changes.length)
        applyChangeSet(this.files, { confirmed: this.confirmedIn(args), ...changeSet });
      return true;
    }
    const diffs = changeSet.changes
      .map((change) => diffOf({ ...change, path: this.show(change.path) }))
      .join('');
    if (diffs && (args.text('format') ?? 'text') === 'text') print(paintDiff(diffs));
    else if (diffs) tell(diffs);
    tell('Dry run: nothing was written.');
    return false;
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
