import type { HostId } from '../hosts/types';
import type { Plan } from '../changes/plan';
import { planFeedback } from '../feedback/capture/add';
import { planDraft, planSentVerdicts } from '../feedback/capture/from-agent';
import { CAPTURE_HOSTS } from '../feedback/capture/hook-command';
import { planImport } from '../feedback/capture/import';
import { planReflectionSkills } from '../feedback/capture/reflection-skills';
import { planCapture, planCaptureRemoval } from '../feedback/capture/set-up';
import { planRenameWithFeedback } from '../feedback/renames';
import { findTarget } from '../feedback/target';
import { fetchSource } from '../library/adopt/fetch';
import { planAdopt, planMissing } from '../library/adopt/install';
import { reviewMissing } from '../library/adopt/restore';
import { planUpdate } from '../library/adopt/update';
import { planCatalogPage } from '../library/catalog-page';
import { contributionOf, planContribution } from '../library/contribute';
import { planNew } from '../library/create/artifact';
import { planMemory } from '../library/create/memory';
import { planDelete } from '../library/delete';
import { planExport } from '../library/export';
import { nearMatches } from '../library/find/near';
import { planSetUpSync } from '../library/set-up-sync';
import { planStarterTests } from '../library/starter-tests';
import { planRestore } from '../library/versions';
import type { Model } from '../model/model';
import type { Action } from '../protocol';
import { unique } from '../support/collections';
import { quote } from '../support/wording';
import { planCatalog } from '../sync/catalog';
import { planMigration } from '../sync/migrate';
import { planClean, planResolution, planSync } from '../sync/plan';
import type { SyncSettings } from '../sync/sources';
import type { Artifact } from '../workspace/artifact';
import type { DiskFiles } from '../workspace/disk-files';
import { nameOf } from '../workspace/identity';
import { hostIdIn } from '../workspace/places';
import type { Workspace } from '../workspace/workspace';

/** What differs between the command line, the language server and the MCP server. */
export interface Edge {
  workspace: Workspace;
  disk: DiskFiles;
  /** The folder that a relative source starts from. */
  folder: string;
  /** A reference is a URI in an editor, and a name or a path elsewhere. */
  artifactAt(ref: string): Artifact;
  pathOf(ref: string): string;
  model?: Model;
  announce?: (message: string) => void;
}

type Type = Action['type'];
type Given<T extends Type> = Action & { type: T };

const hostIn = (id: string | undefined): HostId | undefined => (id === undefined ? undefined : hostIdIn(id));

const settingsIn = ({ from, to, include }: Given<'sync' | 'setUpSync'>): Partial<SyncSettings> => ({
  from,
  include,
  to: to?.map(hostIdIn),
});

/** Feedback names its skill where the name is enough, since a name outlasts a move. */
function nameFor({ workspace }: Edge, artifact: Artifact, category: string): string {
  const name = nameOf(workspace, artifact);
  return findTarget(workspace, { artifact: name, category, scope: '' }) === artifact ? name : artifact.path;
}

/** Every change that can be asked for. Each gives a plan, and writes nothing. */
const ACTIONS = {
  addFeedback: (edge, { ref, name, ...given }) =>
    planFeedback(edge.workspace, {
      ...given,
      artifact: ref === undefined ? name : nameFor(edge, edge.artifactAt(ref), given.category),
    }),
  proposeEdit: ({ workspace }, given) => planDraft(workspace, given),
  proposeVerdicts: ({ workspace }, { verdicts }) => planSentVerdicts(workspace, verdicts),
  setUpCapture: ({ workspace }, { host, withTools }) =>
    planCapture(workspace, host ? CAPTURE_HOSTS.filter(({ id }) => id === host) : undefined, withTools),
  removeCapture: ({ workspace }) => planCaptureRemoval(workspace),
  importTranscripts: ({ workspace, disk, model }) => planImport(workspace, disk, model),
  installReflectionSkills: ({ workspace }, { host }) => planReflectionSkills(workspace, hostIn(host)),
  restore: (edge, { ref, version }) => planRestore(edge.workspace, edge.artifactAt(ref).path, version),
  addTests: (edge, { ref }) => planStarterTests(edge.workspace, edge.artifactAt(ref)),
  new({ workspace, disk }, given) {
    const created = planNew(workspace, given);
    const near =
      given.kind === 'skill' ? nearMatches(workspace, disk.root, `${given.name} ${given.description}`) : [];
    const notes = near
      .filter(({ path }) => path === undefined || path !== created.alternative)
      .map(({ name, path, source }) => `${quote(name)} in ${path ?? source} may already do this.`);
    return { ...created, notes: [...notes, ...created.notes] };
  },
  memory: ({ workspace }, { file }) => planMemory(workspace, file),
  rename: (edge, { ref, name, ticked }) =>
    planRenameWithFeedback(edge.workspace, edge.artifactAt(ref), name, ticked),
  delete: (edge, { ref }) => planDelete(edge.workspace, edge.artifactAt(ref)),
  adopt: async ({ workspace, disk, folder }, { source, only, host }) =>
    planAdopt(workspace, await fetchSource(source, folder, disk.root), { only, host: hostIn(host) }),
  update(edge, { ref, overwrites, to }) {
    const artifact = edge.artifactAt(ref);
    const name = quote(nameOf(edge.workspace, artifact));
    const announce = (source: string): void => edge.announce?.(`Fetching ${name} from ${source}`);
    return planUpdate(edge.workspace, artifact, edge.disk.root, overwrites, { to, announce });
  },
  export: (edge, { refs, output, target }) =>
    planExport(
      edge.workspace,
      unique(refs.map((ref) => edge.artifactAt(ref))),
      edge.pathOf(output),
      hostIn(target),
    ),
  contribute: (edge, { ref, reason, classification }) =>
    planContribution(
      edge.workspace,
      contributionOf(edge.workspace, edge.artifactAt(ref), reason, classification),
    ),
  install: async ({ workspace, disk, announce }) =>
    planMissing(workspace, await reviewMissing(workspace, disk.root, announce)),
  catalogPage: ({ workspace }) => planCatalogPage(workspace),
  catalog: ({ workspace }) => planCatalog(workspace),
  sync: ({ workspace }, given) => planSync(workspace, settingsIn(given)),
  setUpSync: ({ workspace }, given) => planSetUpSync(workspace, settingsIn(given)),
  migrateSync: ({ workspace }) => planMigration(workspace),
  resolve: (edge, { ref, choice }) => planResolution(edge.workspace, edge.pathOf(ref), choice),
  clean: ({ workspace }) => planClean(workspace),
} satisfies { [T in Type]: (edge: Edge, given: Given<T>) => Plan | Promise<Plan> };

export type PlanOf<T extends Type> = Awaited<ReturnType<(typeof ACTIONS)[T]>>;

export async function planOf<T extends Type>(edge: Edge, action: Given<T>): Promise<PlanOf<T>> {
  // The compiler checks each row above, but cannot tie a row to its action here.
  const row = ACTIONS[action.type] as (edge: Edge, given: Action) => unknown;
  return (await row(edge, action)) as PlanOf<T>;
}
