import { plan, workspaceAfter, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { parseJsonObject, withJsonValue } from '../documents/json';
import { versionOf } from '../documents/version';
import { groupBy, isRecord, memoize } from '../support/collections';
import { UserError } from '../support/errors';
import { baseName, child, contains, isInHome, join, parent, relative } from '../support/paths';
import { capitalize, list, oneLine } from '../support/wording';
import { contentStems } from '../support/words';
import { isManualOnly } from '../triggers/contender';
import { folderOf, SKILL_FILE, type Artifact } from '../workspace/artifact';
import { copyOf, nameOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import { trackedData } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';

type Entry = Record<string, unknown>;

export interface Catalog {
  path: string;
  text: string;
  /** The folder that its paths start from. */
  scope: string;
  entries: Entry[];
}

export interface CatalogFault {
  kind: 'unregistered' | 'missing' | 'stale';
  name: string;
  skill?: Artifact;
  index?: number;
  /** The fields that are out of date, with their right values. */
  fresh: () => Entry;
}

const catalogPaths = memoize(({ files }: Inventory) =>
  files.filter(
    (path) => path.endsWith('catalog.json') && baseName(path) === 'catalog.json' && !isInHome(path),
  ),
);

/** The `catalog.json` files that list skills. */
export function catalogsIn(workspace: Workspace): Catalog[] {
  return catalogPaths(workspace.inventory).flatMap((path) => {
    const text = workspace.document(path)?.text ?? '';
    try {
      const { skills } = parseJsonObject(text);
      const isList =
        Array.isArray(skills) && skills.every((entry) => isRecord(entry) && typeof entry.name === 'string');
      const owner = workspace.inventory.byPath.get(child(parent(path), SKILL_FILE));
      return isList && !(owner && copyOf(workspace, owner))
        ? {
            path,
            text,
            scope: owner?.scope ?? parent(path).replace(/(?:^|\/)(?:\.\w+(?:\/.*)?|skills)$/, ''),
            entries: skills as Entry[],
          }
        : [];
    } catch {
      return [];
    }
  });
}

export const folderOfEntry = ({ scope }: Catalog, { path }: Entry): string | undefined =>
  typeof path === 'string' ? join(scope, path.replaceAll('\\', '/').replace(/SKILL\.md$/, '')) : undefined;

const factsOf = trackedData(
  (workspace, skill: Artifact): { description: string; invocation: string; version?: string } => {
    const document = workspace.document(skill.path);
    const isModelOnly = document?.frontmatter.flag('user-invocable') === false;
    let invocation = 'both';
    if (isModelOnly) invocation = 'model-only';
    else if (isManualOnly(workspace, skill)) invocation = 'user-only';
    return {
      description: oneLine(document?.frontmatter.text('description') ?? ''),
      invocation,
      version: document && versionOf(document),
    };
  },
);

/** An entry may sum a description up in its own words, or give its start. It is stale if it has little to do with it, or starts as a copy and then parts from it. */
function isOutdated(listed: unknown, description: string): boolean {
  const stems = contentStems(String(listed));
  const current = new Set(contentStems(description));
  const text = oneLine(String(listed));
  if (description === '' || (stems.length > 0 && description.startsWith(text.replace(/[.…]+$/, ''))))
    return false;
  return (
    description.startsWith(text.slice(0, 40)) ||
    stems.filter((stem) => current.has(stem)).length * 2 <= stems.length
  );
}

const always = (entry: Entry) => (): Entry => entry;
const pathIn = ({ scope }: Catalog, skill: Artifact): string => `${relative(scope, folderOf(skill))}/`;

function unregistered(workspace: Workspace, catalog: Catalog, skill: Artifact): CatalogFault {
  const name = nameOf(workspace, skill);
  function fresh(): Entry {
    const { description, invocation, version = '1.0.0' } = factsOf(workspace, skill);
    const path = pathIn(catalog, skill);
    return { name, category: name.split('-')[0], description, path, invocation, added: today(), version };
  }
  return { kind: 'unregistered', name, skill, fresh };
}

export function faultsOf(workspace: Workspace, catalog: Catalog): CatalogFault[] {
  const collections = new Set(
    catalog.entries.flatMap((entry) => folderOfEntry(catalog, entry) ?? []).map(parent),
  );
  const skills = workspace.inventory.artifacts.filter(
    (one) =>
      one.kind === 'skill' &&
      !copyOf(workspace, one) &&
      (collections.size ? collections.has(parent(folderOf(one))) : contains(catalog.scope, one.path)),
  );
  const byFolder = groupBy(skills, folderOf);
  const byName = groupBy(skills, (skill) => nameOf(workspace, skill));
  const listed = catalog.entries.map((entry) => ({
    entry,
    skill: (byFolder.get(folderOfEntry(catalog, entry) ?? '/') ?? byName.get(String(entry.name).trim()))?.[0],
  }));
  const faults = listed.flatMap(({ entry, skill }, index): CatalogFault[] => {
    const name = String(entry.name);
    if (!skill) return [{ kind: 'missing', name, index, fresh: always({}) }];
    const { description, invocation, version } = factsOf(workspace, skill);
    const fresh = {
      ...(name !== nameOf(workspace, skill) && { name: nameOf(workspace, skill) }),
      ...('path' in entry &&
        folderOfEntry(catalog, entry) !== folderOf(skill) && { path: pathIn(catalog, skill) }),
      ...('description' in entry && isOutdated(entry.description, description) && { description }),
      ...('invocation' in entry && entry.invocation !== invocation && { invocation }),
      ...(version && 'version' in entry && String(entry.version) !== version && { version }),
    };
    return Object.keys(fresh).length ? [{ kind: 'stale', name, skill, index, fresh: always(fresh) }] : [];
  });
  const known = new Set(listed.map(({ skill }) => skill));
  return [
    ...faults,
    ...skills.filter((skill) => !known.has(skill)).map((skill) => unregistered(workspace, catalog, skill)),
  ];
}

export const today = (): string => new Date().toISOString().slice(0, 10);

/** The catalog's text with the faults mended. Every other field, such as where a skill came from, stays. */
export function mended({ text, entries }: Catalog, faults: readonly CatalogFault[]): string {
  let current = text;
  let length = entries.length;
  for (const { kind, index = 0, fresh } of faults.toSorted((a, b) => (b.index ?? -1) - (a.index ?? -1))) {
    if (kind === 'unregistered') current = withJsonValue(current, ['skills', length++], fresh());
    else if (kind === 'stale')
      for (const [key, value] of Object.entries(fresh()))
        current = withJsonValue(current, ['skills', index, key], value);
    else [current, length] = [withJsonValue(current, ['skills', index], undefined), length - 1];
  }
  return faults.length && 'updated' in parseJsonObject(text)
    ? withJsonValue(current, ['updated'], today())
    : current;
}

/** Registers, or takes out, only the skills that the staged changes add or remove. */
export function stageCatalogEntries(
  before: Workspace,
  staged: StagedFiles,
  provenanceOf?: (folder: string) => Entry,
): void {
  const after = workspaceAfter(before, staged.changes);
  const old = new Set(
    catalogsIn(before)
      .flatMap((catalog) => faultsOf(before, catalog))
      .map(({ kind, name }) => `${kind} ${name}`),
  );
  for (const catalog of catalogsIn(after)) {
    const faults = faultsOf(after, catalog).filter(({ kind, name }) => !old.has(`${kind} ${name}`));
    staged.putText(
      catalog.path,
      mended(
        catalog,
        faults.map((fault) => {
          const provenance =
            fault.kind === 'unregistered' && fault.skill && provenanceOf?.(folderOf(fault.skill));
          return { ...fault, fresh: () => ({ ...fault.fresh(), ...provenance }) };
        }),
      ),
    );
  }
}

export function planCatalog(workspace: Workspace): Plan {
  const catalogs = catalogsIn(workspace);
  if (catalogs.length === 0)
    throw new UserError(
      'There is no catalog.json with a valid list of "skills" here. To start one, write {"skills": []} into it.',
    );
  return plan(workspace, 'Rebuild the catalog', (staged) =>
    catalogs.flatMap((catalog) => {
      const faults = faultsOf(workspace, catalog);
      staged.putText(catalog.path, mended(catalog, faults));
      return [...groupBy(faults, ({ kind }) => kind)].map(
        ([kind, own]) =>
          `${capitalize(kind)}: ${list(
            own.map(({ name }) => name),
            'and',
            8,
          )}.`,
      );
    }),
  );
}
