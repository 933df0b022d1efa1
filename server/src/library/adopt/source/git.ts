import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as joinNative } from 'node:path';
import { UserError } from '../../../support/errors';
import { quote } from '../../../support/wording';
import type { GitAddress } from './address';
import { BlobReader, git } from './git-process';
import { MOST_LINK_BYTES, SourceTree, type OpenSource, type SourceEntry } from './tree';

const FULL_COMMIT = /^(?:[\da-f]{40}|[\da-f]{64})$/i;
const MAY_BE_COMMIT = /^[\da-f]{4,64}$/i;
/** Git's own shortest abbreviation. A shorter word, such as "2024", is more likely a branch. */
const USUAL_ABBREVIATION = 7;
const TREE_LINE = /^(\d+) \w+ ([\da-f]+) +(\S+)\t(.*)$/s;

interface Revision {
  commit: string;
  isPinned: boolean;
}

const inClone = (clone: string, ...args: string[]): Promise<string> => git(clone, '--git-dir=.', ...args);

const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

/** A bare clone checks nothing out, so no hook, submodule or link of the repository's comes into play. */
const cloneInto = (clone: string, url: string, ...options: string[]): Promise<string> =>
  git(clone, 'clone', '--quiet', '--bare', '--no-local', '--template=', ...options, '--', url, '.');

const commitOf = (clone: string, name: string): Promise<string | undefined> =>
  inClone(clone, 'rev-parse', '--quiet', '--verify', `${name}^{commit}`).then(
    (output) => output.trim(),
    () => undefined,
  );

async function branchOrTag(clone: string, ref: string): Promise<Revision | undefined> {
  const branch = await commitOf(clone, ref ? `refs/heads/${ref}` : 'HEAD');
  if (branch) return { commit: branch, isPinned: false };
  const tag = await commitOf(clone, `refs/tags/${ref}`);
  return tag ? { commit: tag, isPinned: true } : undefined;
}

/** Looks among the objects alone, so that a branch named like a commit cannot stand in for it. */
async function commitStartingWith(clone: string, start: string): Promise<Revision | undefined> {
  const ids = await inClone(clone, 'rev-parse', `--disambiguate=${start.toLowerCase()}`);
  const commits: string[] = [];
  for (const id of ids.split('\n').filter(Boolean)) if ((await commitOf(clone, id)) === id) commits.push(id);
  if (commits.length > 1) throw new UserError(`several of its commits start with ${start}`);
  return commits[0] ? { commit: commits[0], isPinned: true } : undefined;
}

/** Most servers hand out one commit by its full id, which spares the history. */
async function fetchOneCommit(clone: string, { url, ref }: GitAddress): Promise<Revision | undefined> {
  try {
    await git(clone, 'init', '--quiet', '--bare', '--template=', '.');
    await inClone(clone, 'fetch', '--quiet', '--depth=1', '--no-tags', '--', url, ref.toLowerCase());
    return await commitStartingWith(clone, ref);
  } catch {
    return undefined;
  }
}

async function fetchRevision(clone: string, address: GitAddress): Promise<Revision | undefined> {
  const { url, ref } = address;
  if (!MAY_BE_COMMIT.test(ref)) {
    await cloneInto(clone, url, '--depth=1', ...(ref ? [`--branch=${ref}`] : []));
    return branchOrTag(clone, ref);
  }
  const isFull = FULL_COMMIT.test(ref);
  const alone = isFull ? await fetchOneCommit(clone, address) : undefined;
  if (alone) return alone;
  remove(clone);
  mkdirSync(clone);
  await cloneInto(clone, url);
  const named = isFull ? undefined : await branchOrTag(clone, ref);
  if (named && ref.length < USUAL_ABBREVIATION) return named;
  return (await commitStartingWith(clone, ref)) ?? named;
}

async function entryOf(blobs: BlobReader, mode: string, id: string, size: number): Promise<SourceEntry> {
  if (mode === '160000') return { kind: 'submodule' };
  if (Number.isNaN(size)) return { kind: 'odd', fault: 'is missing from the repository' };
  const read = (): Promise<Buffer> => blobs.read(id, size);
  if (mode !== '120000') return { kind: 'file', size, isExecutable: mode === '100755', read };
  if (size > MOST_LINK_BYTES) return { kind: 'odd', fault: 'is a damaged link' };
  return { kind: 'link', target: String(await read()) };
}

async function treeOf(clone: string, commit: string, blobs: BlobReader): Promise<SourceTree> {
  const tree = new SourceTree();
  const listing = await inClone(clone, 'ls-tree', '-r', '-l', '-z', '--full-tree', commit);
  for (const line of listing.split('\0').filter(Boolean)) {
    const [, mode = '', id = '', size = '', path = ''] = TREE_LINE.exec(line) ?? [];
    tree.add(path, await entryOf(blobs, mode, id, Number(size)));
  }
  return tree;
}

export async function openGit(address: GitAddress): Promise<OpenSource> {
  const scratch = mkdtempSync(joinNative(tmpdir(), 'skillwright-git-'));
  const clone = joinNative(scratch, 'clone');
  let blobs: BlobReader | undefined;
  const close = async (): Promise<void> => {
    await blobs?.close();
    remove(scratch);
  };
  try {
    mkdirSync(clone);
    const revision = await fetchRevision(clone, address);
    if (!revision)
      throw new UserError(
        `it has no ${address.ref ? `branch, tag or commit ${quote(address.ref)}` : 'commit'}`,
      );
    blobs = new BlobReader(clone);
    const tree = await treeOf(clone, revision.commit, blobs);
    const scope = tree.find(address.folder);
    if (scope?.entry.kind !== 'folder') throw new UserError(`it has no folder ${quote(address.folder)}`);
    return { ...revision, tree, scope: scope.path, close };
  } catch (error) {
    await close();
    throw error;
  }
}
