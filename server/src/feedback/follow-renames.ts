import { parseStored } from '../workspace/parse-stored';
import { STORE } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import type { FeedbackItem } from './item';
import { readJsonFolder } from './sources/json-folder';
import { findTarget } from './target';

// Feedback keeps the name that it was written under, since its id rests on that and hooks write it again.
export const RENAMES = `${STORE}/renames`;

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
