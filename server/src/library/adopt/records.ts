import { decode } from '../../documents/encoding';
import { withLineEnds } from '../../documents/text';
import { versionOf } from '../../documents/version';
import { isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { child, isOutside, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { hashOf } from '../../sync/outputs';
import { isText } from '../../workspace/all-files';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { parseStored } from '../../workspace/parse-stored';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { homeOf } from '../homes';
import { MOST_BUNDLE_BYTES, type Bundle } from './bundle';
import type { Fetched } from './fetch';
import type { BundleItem } from './items';

export const ADOPTED = `${STORE}/adopted`;

/** Where a skill or rule came from, and what was installed. */
export interface Adoption {
  /** Its folder or file here. */
  path: string;
  source: string;
  /** Its name at the source. */
  name: string;
  sourceVersion?: string;
  commit?: string;
  time: string;
  /** By path within it. The text is what later edits are told from and merged on. */
  files: Record<string, { hash: string; text?: string }>;
}

const MOST_KEPT_CHARACTERS = 200_000;

export function adoptionOf(
  item: BundleItem,
  files: Bundle,
  path: string,
  { source, commit }: Fetched,
): Adoption {
  const kept = [...files].map(([name, { bytes }]) => {
    const decoded = decode(bytes);
    return [
      name,
      {
        hash: hashOf(bytes),
        text:
          isText(decoded) && decoded.text.length <= MOST_KEPT_CHARACTERS
            ? withLineEnds(decoded.text, '\n')
            : undefined,
      },
    ] as const;
  });
  return {
    path,
    source,
    name: item.name,
    sourceVersion: versionOf(item.document),
    commit,
    time: new Date().toISOString(),
    files: Object.fromEntries(kept),
  };
}

export function adoptionAt(
  { files, tree }: Workspace,
  home: string,
): { file: string; record: Adoption } | undefined {
  for (const file of [...tree.entries(ADOPTED).keys()]
    .filter((name) => name.endsWith('.json'))
    .map((name) => child(ADOPTED, name))) {
    const { text } = files.readText(file, 2 * MOST_BUNDLE_BYTES);
    if (!text.includes(JSON.stringify(home))) continue;
    try {
      const data = parseStored(text);
      const isWhole =
        typeof data.source === 'string' &&
        typeof data.name === 'string' &&
        isRecord(data.files) &&
        Object.entries(data.files).every(
          ([name, entry]) =>
            !isOutside(join(name)) &&
            isRecord(entry) &&
            typeof entry.hash === 'string' &&
            typeof (entry.text ?? '') === 'string',
        );
      if (!isWhole) throw new UserError('a field is missing or damaged');
      if (data.path === home) return { file, record: data as unknown as Adoption };
    } catch (error) {
      throw new UserError(`${file} cannot be used: ${causeOf(error)}.`);
    }
  }
  return undefined;
}

export function requireAdoption(
  workspace: Workspace,
  artifact: Artifact,
): { file: string; record: Adoption } {
  const adoption = adoptionAt(workspace, homeOf(workspace, artifact));
  if (!adoption)
    throw new UserError(
      `${quote(nameOf(workspace, artifact))} was not adopted, so there is no upstream to compare it with.`,
    );
  return adoption;
}
