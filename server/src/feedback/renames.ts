import { plan, type Plan } from '../changes/plan';
import { planRename } from '../library/rename';
import { unique } from '../support/collections';
import { contentId } from '../support/hash';
import type { Artifact } from '../workspace/artifact';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored, STORE } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { readFeedback, type FeedbackItem } from './items';
import { readJsonFolder } from './sources/json-folder';
import { findTarget } from './target';

// Feedback keeps the name that it was written under, since its id rests on that and hooks write it again.
const RENAMES = `${STORE}/renames`;

/** Points each item at the present name of what it is about. */
export function followRenames(workspace: Workspace, items: FeedbackItem[]): FeedbackItem[] {
  const { records } = readJsonFolder(workspace.files, RENAMES, (text): [string, string][] => {
    const { from, to } = parseStored(text);
    return typeof from === 'string' && typeof to === 'string' ? [[from, to]] : [];
  });
  const renames = new Map(records);
  return items.map((item) => {
    let current = item;
    for (
      let hops = 0;
      hops < renames.size && renames.has(current.artifact ?? '') && !findTarget(workspace, current);
      hops++
    )
      current = { ...current, artifact: renames.get(current.artifact ?? '') ?? null };
    return current;
  });
}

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
