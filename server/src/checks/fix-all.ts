import type { FileChange } from '../changes/change-set';
import { edit, type Operation } from '../changes/operations';
import { StagedFiles } from '../changes/staged-files';
import type { TextEdit } from '../documents/text';
import { groupBy } from '../support/collections';
import { UserError } from '../support/errors';
import { isOutside } from '../support/paths';
import { Workspace } from '../workspace/workspace';
import type { Fix } from './check';
import type { Finding } from './finding';
import { fixesFor } from './fixes';
import { checkWorkspace } from './run';

// One fix can uncover another, as when mended YAML shows a bad value.
const MOST_PASSES = 10;

export function safeFixOf(workspace: Workspace, finding: Finding): Fix | undefined {
  return finding.fix === 'safe'
    ? fixesFor(workspace, finding).find(({ safety }) => safety === 'safe')
    : undefined;
}

/** The edits of as many fixes as do not touch each other. */
export function compatibleEdits(fixes: readonly (readonly TextEdit[])[]): TextEdit[][] {
  const taken: TextEdit[][] = [];
  const collide = (a: TextEdit, b: TextEdit): boolean => a.start <= b.end && b.start <= a.end;
  for (const edits of fixes) {
    if (!taken.some((others) => others.some((other) => edits.some((one) => collide(one, other)))))
      taken.push([...edits]);
  }
  return taken;
}

export interface FixPlan {
  changes: FileChange[];
  fixed: number;
  /** Why some files were left as they are. */
  refusals: string[];
}

/** Plans every safe fix for the findings that are `wanted`. A safe fix is one operation on one file. */
export function planSafeFixes(base: Workspace, wanted: (finding: Finding) => boolean): FixPlan {
  const staged = new StagedFiles(base.files);
  const workspace = new Workspace(staged, base.options);
  staged.alsoSeen((path) => workspace.textSeen(path));
  const refusals = new Set<string>();
  let fixed = 0;

  for (let pass = 0, before = -1; pass < MOST_PASSES && fixed > before; pass++) {
    before = fixed;
    const operations = checkWorkspace(workspace)
      .filter(wanted)
      .flatMap((finding) => safeFixOf(workspace, finding)?.operations ?? []);
    for (const [path, group] of groupBy(operations, (operation) => workspace.tree.realPath(operation.path))) {
      const edits = compatibleEdits(group.flatMap((one) => (one.type === 'edit' ? [one.edits] : [])));
      const operation: Operation = edits.length ? edit(path, ...edits.flat()) : group[0];
      try {
        if (isOutside(path)) throw new UserError(`${path} is outside the workspace, so it was not fixed.`);
        staged.carryOut(operation);
        workspace.contentChanged(path);
        fixed += edits.length || 1;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        refusals.add(error.message);
      }
    }
  }
  return { changes: staged.changes, fixed, refusals: [...refusals] };
}
