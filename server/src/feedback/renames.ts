import { plan, type Plan } from '../changes/plan';
import { planRename } from '../library/rename';
import { unique } from '../support/collections';
import { contentId } from '../support/hash';
import type { Artifact } from '../workspace/artifact';
import { serializeStored } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { RENAMES } from './follow-renames';
import { readFeedback } from './items';
import { findTarget } from './target';

/** A rename that takes the artifact's feedback along. */
export function planRenameWithFeedback(
  workspace: Workspace,
  artifact: Artifact,
  name: string,
  ticked?: readonly string[],
): Plan {
  const renaming = planRename(workspace, artifact, name, ticked);
  const { open, closed } = readFeedback(workspace);
  const names = unique(
    [...open, ...closed]
      .filter((item) => findTarget(workspace, item) === artifact)
      .map((item) => item.artifact ?? ''),
  );
  const { changes } = plan(workspace, '', (staged) =>
    names.forEach((from) =>
      staged.put(`${RENAMES}/${contentId([from])}.json`, serializeStored({ from, to: name })),
    ),
  );
  return { ...renaming, changes: [...renaming.changes, ...changes] };
}
