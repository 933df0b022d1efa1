import { decode } from '../../documents/encoding';
import { withLineEnds } from '../../documents/text';
import { versionOf } from '../../documents/version';
import { isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { contentId } from '../../support/hash';
import { child, isOutside, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { hashOf } from '../../sync/outputs';
import { isText } from '../../workspace/all-files';
import { folderOf, SKILL_FILE, type Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { parseStored } from '../../workspace/parse-stored';
import { STORE } from '../../workspace/stored';
import { outputRecordOf } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import { homeOf } from '../homes';
import { MOST_BUNDLE_BYTES, type BundleFile } from './bundle';
import type { Destination } from './contents';
import type { Fetched } from './fetch';
import type { SourceItem } from './items';
import type { Contents } from './plugin/carry';
import { faultOfName } from './source/names';

export const ADOPTED = `${STORE}/adopted`;

export interface InstalledFile {
  hash: string;
  /** What later edits are told from and merged on. */
  text?: string;
  /** Absent in the records of earlier releases. */
  isExecutable?: boolean;
}

/** Where a skill or rule came from, and what was installed. */
export interface Adoption {
  /** Its folder or file here. */
  path: string;
  source: string;
  /** Its name at the source. */
  name: string;
  /** Its folder or file at the source, which tells it from a namesake. */
  origin?: string;
  sourceVersion?: string;
  commit?: string;
  isPinned?: boolean;
  /** Kept, so that an update rewrites paths as the install did, wherever the skill has moved. */
  usesVariable?: boolean;
  time: string;
  /** By path within it. */
  files: Record<string, InstalledFile>;
  emptyFolders?: string[];
}

export interface StoredAdoption {
  file: string;
  record: Adoption;
}

const MOST_KEPT_CHARACTERS = 200_000;
const PERSONAL_FILE = /(?:^|\/)\.env(?:\.(?!example$|sample$)[^/]+)?$|\.local\.[^/]+$/;
const STORED_PATH = /"path"\s*:\s*("(?:[^"\\\p{Cc}]|\\["\\/]|\\u[\da-f]{4}){1,4096}")/iu;

/** Set where the whole skill or rule is kept from other users, and its record must be too. */
export const privateModeOf = ({ files }: Contents): number | undefined =>
  (files.get(SKILL_FILE) ?? files.get(''))?.privateMode;

function installedFileOf(name: string, file: BundleFile, isAllPrivate: boolean): InstalledFile {
  const decoded = decode(file.bytes);
  // The record is committed, so it must not repeat what is private.
  const isPrivate = PERSONAL_FILE.test(name) || (file.privateMode !== undefined && !isAllPrivate);
  const isKept = !isPrivate && isText(decoded) && decoded.text.length <= MOST_KEPT_CHARACTERS;
  const text = isKept ? withLineEnds(decoded.text, '\n') : undefined;
  return { hash: hashOf(file.bytes), text, isExecutable: file.isExecutable };
}

export function adoptionOf(
  { source, commit, isPinned }: Fetched,
  item: SourceItem,
  contents: Contents,
  { home, usesVariable }: Destination,
): Adoption {
  const isAllPrivate = privateModeOf(contents) !== undefined;
  return {
    path: home,
    source,
    name: item.name,
    origin: item.origin,
    sourceVersion: versionOf(item.document),
    commit,
    isPinned,
    usesVariable,
    time: new Date().toISOString(),
    files: Object.fromEntries(
      [...contents.files].map(([name, file]) => [name, installedFileOf(name, file, isAllPrivate)]),
    ),
    emptyFolders: contents.emptyFolders.length ? contents.emptyFolders : undefined,
  };
}

const isAbsentOr = (type: string, value: unknown): boolean => value === undefined || typeof value === type;

const staysInside = (name: unknown): boolean =>
  typeof name === 'string' && name.split('/').every((step) => faultOfName(step) === undefined);

function isInstalledFile(entry: unknown): boolean {
  if (!isRecord(entry) || typeof entry.hash !== 'string') return false;
  return isAbsentOr('string', entry.text) && isAbsentOr('boolean', entry.isExecutable);
}

function parseAdoption(text: string): Adoption {
  const data = parseStored(text);
  const { files, emptyFolders = [] } = data;
  const isWhole =
    [data.source, data.name].every((value) => typeof value === 'string' && value !== '') &&
    [data.origin, data.sourceVersion, data.commit].every((value) => isAbsentOr('string', value)) &&
    [data.isPinned, data.usesVariable].every((value) => isAbsentOr('boolean', value));
  if (
    !isWhole ||
    !isRecord(files) ||
    !Object.values(files).every(isInstalledFile) ||
    !Array.isArray(emptyFolders)
  )
    throw new UserError('a field is missing or damaged');
  const names: unknown[] = [...Object.keys(files).filter(Boolean), ...(emptyFolders as unknown[])];
  const stray = names.findIndex((name) => !staysInside(name));
  if (stray >= 0) throw new UserError(`its entry ${quote(String(names[stray]))} could lead out of the skill`);
  return data as unknown as Adoption;
}

/** Each record's text with the path that it claims, which is read apart so that damage elsewhere in it does not matter. */
function* storedRecords({ files, tree }: Workspace): Iterable<{ file: string; path: string; text: string }> {
  for (const { name, kind, isLink } of tree.entries(ADOPTED).values()) {
    if (kind !== 'file' || isLink || !name.endsWith('.json')) continue;
    const file = child(ADOPTED, name);
    try {
      const { text } = files.readText(file, 2 * MOST_BUNDLE_BYTES);
      const path = join(String(JSON.parse(STORED_PATH.exec(text)?.[1] ?? '""')));
      if (path !== '' && !isOutside(path)) yield { file, path, text };
    } catch {
      // It cannot be told whose it is, so it stands in nobody's way.
    }
  }
}

/** 0 if `path` is `home`, 1 if a link leads there, 2 if sync now writes it from there. */
function distanceOf(workspace: Workspace, path: string, home: string): number | undefined {
  const { tree } = workspace;
  const realHome = tree.realPath(home);
  if (path === home) return 0;
  if (tree.realPath(path) === realHome) return 1;
  const isOutput = [path, tree.realPath(path)].some((stored) =>
    ['', SKILL_FILE].some((name) => {
      const source = outputRecordOf(workspace, join(stored, name))?.source;
      return source !== undefined && tree.realPath(source) === join(realHome, name);
    }),
  );
  return isOutput ? 2 : undefined;
}

function recordsFor(workspace: Workspace, home: string): { file: string; text: string }[] {
  const found: { file: string; text: string; distance: number }[] = [];
  for (const { file, path, text } of storedRecords(workspace)) {
    const distance = distanceOf(workspace, path, home);
    if (distance !== undefined) found.push({ file, text, distance });
  }
  return found.sort((a, b) => a.distance - b.distance);
}

/** The record of the skill or rule at `home`, with that as its path. Throws if it is damaged. */
export function adoptionAt(workspace: Workspace, home: string): StoredAdoption | undefined {
  const [nearest] = recordsFor(workspace, home);
  if (!nearest) return undefined;
  try {
    return { file: nearest.file, record: { ...parseAdoption(nearest.text), path: home } };
  } catch (error) {
    throw new UserError(`${nearest.file} cannot be used: ${causeOf(error)}.`);
  }
}

/** Every record, and for each that is damaged the reason. `isThere` is false if its skill or rule is missing. */
export function allAdoptions(workspace: Workspace): {
  adoptions: (StoredAdoption & { isThere: boolean })[];
  faults: string[];
} {
  const faults: string[] = [];
  const adoptions = [...storedRecords(workspace)].flatMap(({ file, path, text }) => {
    try {
      const record = { ...parseAdoption(text), path };
      const main = '' in record.files ? path : child(path, SKILL_FILE);
      const places = [main, outputRecordOf(workspace, main)?.source ?? main];
      return { file, record, isThere: places.some((place) => workspace.tree.entry(place)) };
    } catch (error) {
      faults.push(`${file} cannot be used: ${causeOf(error)}.`);
      return [];
    }
  });
  return { adoptions, faults };
}

/** Tells for many whether they were adopted, reading the records once. */
export function adoptedAmong(workspace: Workspace): (artifact: Artifact) => boolean {
  const paths = [...storedRecords(workspace)].map(({ path }) => path);
  const placeOf = (artifact: Artifact): string =>
    artifact.kind === 'skill' ? folderOf(artifact) : artifact.path;
  return (artifact) => paths.some((path) => distanceOf(workspace, path, placeOf(artifact)) !== undefined);
}

/** Names the files of new records: one that outlived its skill at `home` is reused, and another's never is. */
export function recordNamer(workspace: Workspace): (name: string, home: string) => string {
  const { tree } = workspace;
  const byHome = new Map([...storedRecords(workspace)].map(({ path, file }) => [tree.realPath(path), file]));
  return (name, home) => {
    const fileAt = (attempt: number): string =>
      child(ADOPTED, `${name}-${contentId([home, `${attempt}`], 6)}.json`);
    let attempt = 0;
    while (tree.entry(fileAt(attempt))) attempt++;
    return byHome.get(home) ?? fileAt(attempt);
  };
}

export function requireAdoption(workspace: Workspace, artifact: Artifact): StoredAdoption {
  const adoption = adoptionAt(workspace, homeOf(workspace, artifact));
  if (!adoption)
    throw new UserError(
      `${quote(nameOf(workspace, artifact))} was not adopted, so there is no upstream to compare it with.`,
    );
  return adoption;
}
