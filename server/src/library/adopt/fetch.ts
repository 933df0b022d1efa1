import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join as joinNative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { isRecord } from '../../support/collections';
import { causeOf, errorCode, UserError } from '../../support/errors';
import { oneLine } from '../../support/wording';
import { portableRelative } from '../../workspace/disk-files';
import { bundleOfFolder, bundleOfZip, MOST_BUNDLE_BYTES, type Bundle } from './bundle';

export interface Fetched {
  bundle: Bundle;
  /** As it is recorded: an address without credentials, or a path from the workspace root. */
  source: string;
  /** What a skill at its top is called, if it has no name of its own. */
  name: string;
  commit?: string;
}

const GIT_URL = /^(?:(?:https?|ssh|git|file):\/\/|[\w.-]+@[\w.-]+:)/;
const PATIENCE_MS = 120_000;

/** A bare clone checks nothing out, so no hook, submodule or link of the repository's comes into play. */
async function fromGit(address: string): Promise<Pick<Fetched, 'bundle' | 'commit'>> {
  const [, url = address, ref, folder] =
    /^(https:\/\/[^/]+\/[^/]+\/[^/]+)\/tree\/([^/]+)(?:\/(.+))?$/.exec(address) ??
    /^([^#]+)#([^:]*)(?::(.+))?$/.exec(address) ??
    [];
  const clone = mkdtempSync(joinNative(tmpdir(), 'skillwright-git-'));
  const env = {
    ...process.env,
    GIT_TERMINAL_PROMPT: '0',
    GIT_LFS_SKIP_SMUDGE: '1',
    GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file',
  };
  const git = async (...args: string[]): Promise<Buffer> =>
    (
      await promisify(execFile)('git', args, {
        cwd: clone,
        env,
        encoding: 'buffer',
        timeout: PATIENCE_MS,
        maxBuffer: MOST_BUNDLE_BYTES,
      })
    ).stdout;
  try {
    await git(
      'clone',
      '--quiet',
      '--bare',
      '--depth=1',
      '--template=',
      ...(ref ? [`--branch=${ref}`] : []),
      '--',
      url,
      '.',
    );
    const commit = String(await git('--git-dir=.', 'rev-parse', 'HEAD')).trim();
    return {
      commit,
      bundle: await bundleOfZip(await git('--git-dir=.', 'archive', '--format=zip', `HEAD:${folder ?? ''}`)),
    };
  } catch (error) {
    const complaint = isRecord(error) && error.stderr instanceof Buffer ? oneLine(String(error.stderr)) : '';
    throw errorCode(error) === 'ENOENT'
      ? new UserError('git is not installed')
      : complaint
        ? new UserError(complaint)
        : error;
  } finally {
    rmSync(clone, { recursive: true, force: true, maxRetries: 3 });
  }
}

const withoutCredentials = (text: string): string => text.replace(/(?<=https?:\/\/)[^/@\s]{1,500}@/g, '');

/** `given` is a folder, a ZIP or a git URL. A relative path starts from `base`. */
export async function fetchSource(given: string, base: string, root: string): Promise<Fetched> {
  const name = basename(given.replace(/#.*|[\\/]+$/, '')).replace(/\.(?:git|zip|skill)$/i, '');
  try {
    if (GIT_URL.test(given)) return { ...(await fromGit(given)), name, source: withoutCredentials(given) };
    const path = resolve(base, given);
    const [stats, source] = [statSync(path), portableRelative(root, path) || '.'];
    if (existsSync(joinNative(path, 'HEAD')) && existsSync(joinNative(path, 'objects')))
      return { ...(await fromGit(path)), name, source };
    if (stats.isDirectory()) return { bundle: bundleOfFolder(path), name: basename(path), source };
    if (!stats.isFile() || stats.size > MOST_BUNDLE_BYTES)
      throw new UserError('it is not a ZIP of at most 50 MB');
    return { bundle: await bundleOfZip(readFileSync(path)), name, source };
  } catch (error) {
    throw new UserError(withoutCredentials(`${given} is refused: ${causeOf(error).replace(/\.$/, '')}.`));
  }
}
