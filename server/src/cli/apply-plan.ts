import { verbOf } from '../changes/change-set';
import type { Plan } from '../changes/plan';
import { touchedFiles } from '../changes/touched-files';
import type { HostId } from '../hosts/types';
import { adoptionAt } from '../library/adopt/records';
import { homeOf } from '../library/homes';
import { artifactNamed } from '../library/lookup';
import { contains } from '../support/paths';
import type { Artifact } from '../workspace/artifact';
import { hostIdIn } from '../workspace/places';
import { STORE } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import type { Arguments } from './command';
import { DRY_RUN, FORMAT, type Flag } from './command';
import { printJson, tell } from './output';
import type { Project } from './project';

export const WRITING: Record<string, Flag> = { ...FORMAT, ...DRY_RUN };

const MOST_LISTED = 30;

/** Applies a plan, or with --dry-run shows it, and says what came of it. */
export function applyPlan(project: Project, plan: Plan, args: Arguments, more: object = {}): 0 {
  const { wantsJson } = args;
  const { title, changes, notes } = plan;
  const files = wantsJson ? touchedFiles(project.files, changes).map((path) => project.show(path)) : [];
  if (changes.length === 0) tell(`${title}: nothing to write.`);
  else if (project.write(plan, args)) {
    const shown = changes
      .filter(({ path }) => !contains(STORE, path))
      .map((change) => {
        const destination = change.to === undefined ? '' : ` to ${project.show(change.to)}`;
        return `  ${verbOf(change)} ${project.show(change.path)}${destination}`;
      });
    tell(
      [
        `${title}: done. "skillwright undo" reverts it.`,
        ...shown.slice(0, MOST_LISTED),
        ...(shown.length > MOST_LISTED ? [`  and ${shown.length - MOST_LISTED} more`] : []),
      ].join('\n'),
    );
  }
  notes.forEach(tell);
  if (wantsJson) printJson({ files, notes, ...more });
  return 0;
}

/** The source that an argument names, by its name or its path from the current folder. */
export function artifactIn(project: Project, workspace: Workspace, given: string): Artifact {
  return artifactNamed(workspace, given, [project.pathOf(given)]);
}

export const hostsIn = (args: Arguments, flag: string): HostId[] =>
  args
    .texts(flag)
    .flatMap((ids) => ids.split(','))
    .filter((id) => id.trim())
    .map((id) => hostIdIn(id.trim()));

/** Of several skills with the name, the one that was adopted. */
export function adoptedIn(project: Project, workspace: Workspace, given: string): Artifact {
  return artifactNamed(workspace, given, [project.pathOf(given)], (one) =>
    Boolean(adoptionAt(workspace, homeOf(workspace, one))),
  );
}
