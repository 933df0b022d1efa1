import { plan, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { withJsonValue } from '../documents/json';
import type { JsonString } from '../documents/json-strings';
import { touches, type Span } from '../documents/text';
import { groupBy, unique } from '../support/collections';
import { baseName, contains, isOutside, join } from '../support/paths';
import { count, list, quote } from '../support/wording';
import { stageCatalogEntries } from '../sync/catalog';
import { isCodiProject } from '../sync/codi';
import { keepCopiesInStep } from '../sync/follow';
import type { Artifact } from '../workspace/artifact';
import { CONFIG_PATH } from '../workspace/config';
import { defaultNameOf, nameOf } from '../workspace/identity';
import { syncedSpanIn } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { adoptionAt } from './adopt/records';
import { copiesOf, linksTo, ownHomeOf } from './homes';
import { mentionsOf, type Mention } from './mentions';
import { basesAt, jsonStringAt } from './mentions/in-paths';
import { isSettingsFile } from './mentions/in-settings';
import { usagesOf } from './usages';

/** The entry of a manifest or of the settings that is about nothing but the artifact. A hook may do more, so it is none. */
function entryFor(workspace: Workspace, { path, span, isPath }: Mention): JsonString | undefined {
  const document = workspace.document(path);
  // Codi writes the settings anew, and its copies stay until it does.
  if (!document || !isSettingsFile(path) || isCodiProject(workspace)) return undefined;
  const string = jsonStringAt({ document, span });
  if (!isPath || !string) return string;
  const isWholePath = basesAt({ path, document, span }).some((base) =>
    workspace.tree.entry(join(base, string.value)),
  );
  return isWholePath && !string.at.includes('hooks') && !string.at.includes('mcpServers')
    ? string
    : undefined;
}

/** Returns the mentions that went with their entries. */
function removeEntries(workspace: Workspace, staged: StagedFiles, mentions: readonly Mention[]): Mention[] {
  return [...groupBy(mentions, ({ path }) => path)].flatMap(([path, own]) =>
    // From the end, so that the indexes of a list hold.
    own.toReversed().filter((mention) => {
      const entry = entryFor(workspace, mention);
      if (entry) staged.putText(path, withJsonValue(staged.textAt(path) ?? '', entry.at, undefined));
      return entry;
    }),
  );
}

/** Whatever reads as a use of it, sure or not: a needless question costs less than a dead reference. */
function usesOf(workspace: Workspace, artifact: Artifact, home: string): { path: string; span: Span }[] {
  const names = [nameOf(workspace, artifact), defaultNameOf(workspace, artifact)];
  return usagesOf(workspace, names, (target) => contains(workspace.tree.realPath(home), target))
    .filter(({ page, span }) => {
      const synced = syncedSpanIn(page.document);
      return !(synced && touches(synced, span.start));
    })
    .map(({ page, span }) => ({ path: workspace.tree.realPath(page.path), span }))
    .filter(({ path }) => !isOutside(path));
}

export function planDelete(workspace: Workspace, artifact: Artifact): Plan {
  const home = ownHomeOf(workspace, artifact);
  const name = nameOf(workspace, artifact);
  const links = linksTo(workspace, home);
  const homes = [home, ...links, ...copiesOf(workspace, artifact)];
  const isElsewhere = ({ path }: { path: string }): boolean => !contains(home, path);
  const mentions = mentionsOf({ workspace, artifact, homes }).mentions.filter(
    ({ path, isSure }) => isSure && path !== CONFIG_PATH && baseName(path) !== 'catalog.json',
  );
  const nested = workspace.inventory.artifacts
    .filter(({ path, kind }) => kind === 'skill' && path !== artifact.path && contains(home, path))
    .map(({ path }) => path);
  let dependents: string[] = [];
  const result = plan(workspace, `Delete ${name}`, (staged) => {
    const removed = removeEntries(workspace, staged, mentions.filter(isElsewhere));
    const left = mentions.filter((one) => !removed.includes(one) && baseName(one.path) !== '.gitignore');
    dependents = unique(
      [...left, ...usesOf(workspace, artifact, home)]
        .filter(isElsewhere)
        .map(({ path, span }) => `${path}:${(workspace.document(path)?.lineAt(span.start) ?? 0) + 1}`),
    );
    for (const path of links) staged.putLink(path, undefined);
    if (artifact.kind === 'skill') staged.move(home);
    else staged.put(home, undefined);
    const adoption = adoptionAt(workspace, home);
    if (adoption) staged.put(adoption.file, undefined);
    stageCatalogEntries(workspace, staged);
    const edited = unique(removed.map(({ path }) => path));
    return [
      ...dependents.map((place) => `Used by ${place}`),
      ...nested.map((path) => `Also deletes the skill ${path}`),
      ...(edited.length ? [`Its entries in ${list(edited)} are removed too.`] : []),
      ...keepCopiesInStep(workspace, staged),
    ];
  });
  const reasons = [
    dependents.length && `is used in ${count(dependents.length, 'place')}`,
    nested.length && `holds ${count(nested.length, 'other skill')}`,
  ].filter(Boolean);
  return {
    ...result,
    acknowledgement: reasons.length ? `${quote(name)} ${reasons.join(', and ')}.` : undefined,
  };
}
