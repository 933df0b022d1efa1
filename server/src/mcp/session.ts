import { resolve } from 'node:path';
import { planOf, type Edge, type PlanOf } from '../actions/table';
import { assertSoundConfig } from '../changes/guards';
import { applyChangeSet } from '../changes/history';
import { artifactNamed } from '../library/lookup';
import type { Action } from '../protocol';
import { UserError } from '../support/errors';
import { isOutside } from '../support/paths';
import { quote } from '../support/wording';
import type { Artifact } from '../workspace/artifact';
import { DiskFiles } from '../workspace/disk-files';
import { optionsAt } from '../workspace/root';
import { Workspace } from '../workspace/workspace';

/** The actions that only add to the feedback. An agent may ask for no other. */
type Storing = 'addFeedback' | 'proposeEdit' | 'proposeVerdicts';

/** The project as it is on disk at one call of a tool. */
export class Session implements Edge {
  readonly disk: DiskFiles;
  readonly workspace: Workspace;

  constructor(readonly folder: string) {
    this.disk = new DiskFiles(folder);
    this.workspace = new Workspace(this.disk, optionsAt(folder, {}));
  }

  pathOf(given: string): string {
    const path = this.disk.relative(resolve(this.folder, given));
    if (isOutside(path)) throw new UserError(`${quote(given)} is outside the project.`);
    return path;
  }

  artifactAt(given: string): Artifact {
    return artifactNamed(this.workspace, given, [this.pathOf(given)]);
  }

  /** It stays out of the history, so that Undo still takes back the user's own last change. */
  async store<T extends Storing>(action: Action & { type: T }): Promise<PlanOf<T>> {
    assertSoundConfig(this.workspace.configProblems);
    const plan = await planOf<T>(this, action);
    applyChangeSet(this.disk, plan, { isUndoable: false });
    return plan;
  }
}
