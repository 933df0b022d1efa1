import { existsSync } from 'node:fs';
import { join as joinNative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../support/errors';
import { isOutside } from '../../support/paths';
import { quote } from '../../support/wording';
import { portableRelative, resolveLinks } from '../../workspace/disk-files';
import { contentsOf } from './contents';
import { fetchSource, type Fetched } from './fetch';
import { itemsIn, type SourceItem } from './items';
import type { Contents } from './plugin/carry';
import { adoptionOf, type Adoption } from './records';
import { gitAddressOf, isUrl } from './source/address';

/** A clone can bring a bare repository along, config and all, so a record may not send git into one. */
function refuseCommittedRepository(source: string, root: string): void {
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

/** What the source has now for an adopted skill or rule, and the record that would describe it. */
export async function upstreamOf(
  fetched: Fetched,
  record: Adoption,
  kind: SourceItem['kind'],
  usesVariable: boolean,
): Promise<{ contents: Contents; fresh: Adoption }> {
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
  return { contents, fresh: adoptionOf(fetched, item, contents, destination) };
}
