import type { Workspace } from '../workspace/workspace';
import type { ChangeSet, FileChange } from './change-set';
import { StagedFiles } from './staged-files';

/** A place that a change leaves alone unless the user ticks it. */
export interface Doubt {
  id: string;
  path: string;
  /** Counted from 0. */
  line: number;
  text: string;
  /** Whether an agent reads the file. */
  isLive: boolean;
  isTicked: boolean;
}

/** A change set, with what its reviewer should know. */
export interface Plan extends ChangeSet {
  notes: string[];
  /** What the user must confirm by itself before it is applied. */
  acknowledgement?: string;
  /** A file that the user may rather edit. */
  alternative?: string;
  doubts?: Doubt[];
}

/** Stages the changes that `build` makes. It may return notes. */
export function plan(
  workspace: Workspace,
  title: string,
  build: (staged: StagedFiles) => string[] | void,
): Plan {
  const staged = stagedOver(workspace);
  const notes = build(staged) ?? [];
  return { title, changes: staged.changes, notes };
}

/** The workspace as it would be after the changes. */
export function workspaceAfter(
  workspace: Workspace,
  changes: readonly Omit<FileChange, 'before'>[],
): Workspace {
  const staged = new StagedFiles(workspace.files);
  staged.replay(changes);
  return workspace.fork(
    staged,
    changes.flatMap(({ path, to }) => [path, to ?? path]),
  );
}

export const stagedOver = (workspace: Workspace): StagedFiles =>
  new StagedFiles(workspace.files, (path) => workspace.textSeen(path));
