import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join as joinNative, resolve } from 'node:path';
import { restoreLineEnds } from '../changes/text-change';
import { withLineEnds } from '../documents/text';
import { causeOf, UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { merge } from '../support/merge';
import { isExecutable } from '../support/modes';
import { isOutside, join } from '../support/paths';
import { redact, secretsIn } from '../support/secrets';
import { quote, shorten, slug } from '../support/wording';
import { portableRelative, type DiskFiles } from '../workspace/disk-files';
import { userFolder } from '../workspace/user-folders';
import { gitAddressOf, withoutCredentials, type GitAddress } from './adopt/source/address';
import { git } from './adopt/source/git-process';
import { refuseCommittedRepository } from './adopt/upstream';
import type { Contribution } from './contribute';

export interface Branch {
  clone: string;
  branch: string;
  /** The file with the pull request's text. */
  pullRequest: string;
  /** What the user runs to send it. */
  commands: string[];
}

const PULL_REQUEST = joinNative('.git', 'PULL_REQUEST.md');

/** `folder` is where a source on disk lies within its repository. A git source's own paths start at its top. */
function upstreamOf(source: string, root: string): GitAddress {
  refuseCommittedRepository(source, root);
  const address = gitAddressOf(source, root);
  if (address) return { ...address, folder: '' };
  const path = resolve(root, source);
  let top = path;
  while (!existsSync(joinNative(top, '.git')) && dirname(top) !== top) top = dirname(top);
  if (
    !existsSync(path) ||
    /\.(?:zip|skill)$/i.test(path) ||
    dirname(top) === top ||
    !isOutside(portableRelative(top, root))
  )
    throw new UserError(
      `${source} is not a git repository of its own, so it can have no branch. Send the write-up instead.`,
    );
  return { url: top, ref: '', folder: portableRelative(top, path) };
}

/** Upstream's text may differ from what was installed, so the change is merged into it. Git's plumbing follows no link. */
async function stage(
  clone: string,
  path: string,
  { before, after }: Contribution['changed'][number],
  isRunnable: boolean,
): Promise<void> {
  const [mode, , id] = (await git(clone, 'ls-tree', '-z', 'HEAD', '--', path)).split(/\s/);
  const current = id ? await git(clone, 'cat-file', 'blob', id) : undefined;
  const theirs = current === undefined ? undefined : withLineEnds(current, '\n');
  if (theirs === after) return;
  const canMerge = before !== undefined && after !== undefined && theirs !== undefined;
  const merged = canMerge ? merge(before, after, theirs) : after;
  const isPlain = !id || (mode?.startsWith('100') && !current?.includes('\uFFFD'));
  if (!isPlain || (canMerge ? merged === undefined : theirs !== before))
    throw new UserError(`Upstream's ${path} differs where you changed it. Update the skill first.`);
  if (merged === undefined) return void (await git(clone, 'update-index', '--force-remove', '--', path));
  const draft = joinNative(clone, '.git', 'draft');
  writeFileSync(draft, restoreLineEnds(current ?? merged, merged));
  const blob = (await git(clone, 'hash-object', '-w', '--no-filters', draft)).trim();
  rmSync(draft);
  await git(
    clone,
    'update-index',
    '--add',
    '--cacheinfo',
    mode || (isRunnable ? '100755' : '100644'),
    blob,
    path,
  );
}

async function authorIn(root: string): Promise<string[]> {
  const setting = async (key: string, fallback: string): Promise<string[]> => [
    '-c',
    `${key}=${(await git(root, 'config', key).catch(() => '')).trim() || fallback}`,
  ];
  return [
    ...(await setting('user.name', 'Skillwright')),
    ...(await setting('user.email', 'skillwright@localhost')),
  ];
}

/** Commits the change on a new branch, in a new clone of the upstream in the user's cache. It never pushes. */
export async function makeBranch(
  disk: DiskFiles,
  { record, changed, text }: Contribution,
  reason: string,
): Promise<Branch> {
  const leak = changed.find(
    ({ before = '', after = '' }) => secretsIn(after).length > secretsIn(before).length,
  );
  if (leak)
    throw new UserError(`Your change to ${leak.name} holds what looks like a secret, so no branch was made.`);
  if (record.origin === undefined)
    throw new UserError(
      `The record of ${quote(record.name)} does not say where it lies upstream. Adopt it again.`,
    );
  const { url, ref, folder } = upstreamOf(record.source, disk.root);
  const name = `${slug(record.name)}-${contentId([url, text], 6)}`;
  const clone = joinNative(userFolder('cache'), 'contributions', name);
  const branch = `skillwright/${name}`;
  const title = `${record.name}: ${shorten(redact(reason), 60)}`;
  const pullRequest = joinNative(clone, PULL_REQUEST);
  const commands = [
    `cd "${clone}"`,
    `git push --set-upstream origin ${branch}`,
    `gh pr create --title "Improve ${slug(record.name)}" --body-file .git/PULL_REQUEST.md`,
  ];
  const result = { clone, branch, pullRequest, commands };
  // The user may have worked in it since.
  if (existsSync(clone)) return result;
  mkdirSync(dirname(clone), { recursive: true });
  const draft = mkdtempSync(`${clone}-`);
  try {
    await git(
      draft,
      'clone',
      '--quiet',
      '--no-checkout',
      '--no-local',
      '--template=',
      ...(ref && !record.isPinned ? [`--branch=${ref}`] : []),
      '--',
      url,
      '.',
    ).catch((error: unknown) => {
      throw new UserError(withoutCredentials(`${record.source} cannot be cloned: ${causeOf(error)}`));
    });
    await git(draft, 'read-tree', 'HEAD');
    for (const change of changed) {
      const inner = '' in record.files ? '' : change.name;
      await stage(
        draft,
        join(folder, record.origin, inner),
        change,
        isExecutable(disk.modeOf(join(record.path, inner))),
      );
    }
    const tree = (await git(draft, 'write-tree')).trim();
    if (tree === (await git(draft, 'rev-parse', 'HEAD^{tree}')).trim())
      throw new UserError('Upstream already has your change.');
    const commit = await git(
      draft,
      ...(await authorIn(disk.root)),
      'commit-tree',
      tree,
      '-p',
      'HEAD',
      '-m',
      title,
      '-m',
      redact(reason),
    );
    await git(draft, 'checkout', '--quiet', '--force', '-b', branch, commit.trim());
    writeFileSync(joinNative(draft, PULL_REQUEST), text);
    renameSync(draft, clone);
    return result;
  } finally {
    rmSync(draft, { recursive: true, force: true, maxRetries: 3 });
  }
}
