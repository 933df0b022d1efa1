import { existsSync } from 'node:fs';
import { join as joinNative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { baseName, isOutside } from '../../support/paths';
import { quote } from '../../support/wording';
import { portableRelative, resolveLinks } from '../../workspace/disk-files';
import type { Workspace } from '../../workspace/workspace';
import { contentsOf, knowsSkillVariable } from './contents';
import { fetchSource, type Fetched } from './fetch';
import { itemsIn, type SourceItem } from './items';
import type { Contents } from './plugin/carry';
import { adoptionOf, type Adoption } from './records';
import { gitAddressOf, isUrl } from './source/address';

/** A clone can bring a bare repository along, config and all, so a record may not send git into one. */
export function refuseCommittedRepository(source: string, root: string): void {
  const { url } = gitAddressOf(source, root) ?? {};
  if (url === undefined || (isUrl(url) && !url.startsWith('file:'))) return;
  // Git passes over the host of a file URL.
  const path = resolveLinks(isUrl(url) ? fileURLToPath(url.replace(/^file:\/\/[^/:]*\//, 'file:///')) : url);
  if (!isOutside(portableRelative(resolveLinks(root), path)) && !existsSync(joinNative(path, '.git')))
    throw new UserError(`${source} is a bare repository inside this project, which git is not run on.`);
}

export function fetchUpstream(source: string, root: string): Promise<Fetched> {
  refuseCommittedRepository(source, root);
  return fetchSource(source, root, root);
}

/** The files that differ between two records of one skill or rule. */
export const differingFiles = (a: Adoption, b: Adoption): string[] =>
  unique([...Object.keys(a.files), ...Object.keys(b.files)])
    .filter((name) => a.files[name]?.hash !== b.files[name]?.hash)
    .map((name) => name || baseName(a.path));

/** What the source has now for an adopted skill or rule, and the record that would describe it. */
export async function upstreamOf(
  fetched: Fetched,
  record: Adoption,
  kind: SourceItem['kind'],
  usesVariable: boolean,
): Promise<{ contents: Contents; fresh: Adoption; item: SourceItem }> {
  const items = await itemsIn(fetched);
  const named = items.filter((item) => item.name === record.name && item.kind === kind);
  const item = named.find(({ origin }) => origin === record.origin) ?? named[0];
  if (!item) throw new UserError(`${fetched.source} no longer has ${quote(record.name)}.`);
  const destination = { home: record.path, usesVariable };
  const contents = await contentsOf(fetched, item, items, destination).catch((error: unknown) => {
    throw error instanceof UserError
      ? new UserError(`${quote(item.name)} is refused: ${error.message}.`)
      : error;
  });
  return { item, contents, fresh: adoptionOf(fetched, item, contents, destination) };
}

export const asRecorded = (
  workspace: Workspace,
  fetched: Fetched,
  record: Adoption,
): ReturnType<typeof upstreamOf> =>
  upstreamOf(
    fetched,
    record,
    '' in record.files ? 'rule' : 'skill',
    record.usesVariable ?? knowsSkillVariable(workspace, record.path),
  );
