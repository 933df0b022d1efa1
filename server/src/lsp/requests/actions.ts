import { URI } from 'vscode-uri';
import type { Plan } from '../../changes/plan';
import { planFeedback } from '../../feedback/capture/add';
import { planImport } from '../../feedback/capture/import';
import { planReflectionSkills } from '../../feedback/capture/reflection-skills';
import { planCapture, planCaptureRemoval } from '../../feedback/capture/set-up';
import { planRenameWithFeedback } from '../../feedback/renames';
import { findTarget } from '../../feedback/target';
import { fetchSource } from '../../library/adopt/fetch';
import { planAdopt } from '../../library/adopt/install';
import { planUpdate } from '../../library/adopt/update';
import { planContribution } from '../../library/contribute';
import { planNew } from '../../library/create/artifact';
import { planMemory } from '../../library/create/memory';
import { planDelete } from '../../library/delete';
import { planExport } from '../../library/export';
import { planSetUpSync } from '../../library/set-up-sync';
import { planStarterTests } from '../../library/starter-tests';
import { planRestore } from '../../library/versions';
import type { Action } from '../../protocol';
import { planCatalog } from '../../sync/catalog';
import { planMigration } from '../../sync/migrate';
import { planClean, planResolution, planSync } from '../../sync/plan';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { hostIdIn } from '../../workspace/places';
import type { Project } from '../project';
import type { Context } from './context';

/** The plan for what the user asked for in the editor. */
export function planOf(context: Context, project: Project, action: Action): Plan | Promise<Plan> {
  const { workspace, disk } = project;
  const at = (uri: string): Artifact => context.artifactAt(uri).artifact;
  const pathAt = (uri: string): string => disk.relative(URI.parse(uri).fsPath);
  switch (action.type) {
    case 'addFeedback': {
      const artifact = action.uri === undefined ? undefined : at(action.uri);
      const [name, { category }] = [artifact && nameOf(workspace, artifact), action];
      const isKnownByName =
        name !== undefined && findTarget(workspace, { artifact: name, category, scope: '' }) === artifact;
      return planFeedback(workspace, { ...action, artifact: isKnownByName ? name : artifact?.path });
    }
    case 'setUpCapture':
      return planCapture(workspace);
    case 'removeCapture':
      return planCaptureRemoval(workspace);
    case 'importTranscripts':
      return planImport(workspace, disk);
    case 'installReflectionSkills':
      return planReflectionSkills(workspace);
    case 'restore':
      return planRestore(workspace, at(action.uri).path, action.version);
    case 'addTests':
      return planStarterTests(workspace, at(action.uri));
    case 'new':
      return planNew(workspace, action);
    case 'memory':
      return planMemory(workspace, action.file);
    case 'rename':
      return planRenameWithFeedback(workspace, at(action.uri), action.name, action.ticked);
    case 'delete':
      return planDelete(workspace, at(action.uri));
    case 'adopt':
      return fetchSource(action.source, disk.root, disk.root).then((fetched) =>
        planAdopt(workspace, fetched, action),
      );
    case 'update':
      return planUpdate(workspace, at(action.uri), disk.root, action.overwrites);
    case 'export':
      return planExport(
        workspace,
        action.uris.map(at),
        pathAt(action.output),
        action.target === undefined ? undefined : hostIdIn(action.target),
      );
    case 'contribute':
      return planContribution(workspace, at(action.uri), action.reason);
    case 'catalog':
      return planCatalog(workspace);
    case 'sync':
      return planSync(workspace);
    case 'migrateSync':
      return planMigration(workspace);
    case 'setUpSync':
      return planSetUpSync(workspace, { from: action.from, to: action.to.map(hostIdIn) });
    case 'resolve':
      return planResolution(workspace, pathAt(action.uri), action.choice);
    case 'clean':
      return planClean(workspace);
  }
}
