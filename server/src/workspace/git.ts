import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { askGit, namesIn } from './ask-git';
import { GitPast } from './git-past';
import { repositoryAround } from './repository-around';

export interface Head {
  /** Undefined where no branch is checked out. */
  branch?: string;
  /** Undefined before the first commit. */
  commit?: string;
}

const run = (folder: string, ...args: string[]): string | undefined => askGit(folder, args);

function textOrNothing(file: string): string {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** What git knows of a workspace. It only asks: nothing is written or fetched. */
export class Git {
  #past?: GitPast;

  constructor(private readonly root: string) {}

  /** What became of the files that the last commit no longer has. */
  past(): GitPast | undefined {
    const commit = this.#exists ? this.#lastCommit() : undefined;
    const cut = textOrNothing(join(this.root, '.git', 'shallow'));
    if (commit !== this.#past?.commit || cut !== this.#past?.cut)
      this.#past = commit ? new GitPast(this.root, commit, cut) : undefined;
    return this.#past;
  }

  /** A test of whether git tracks a file below `folder`, by its path from that folder. */
  trackedIn(folder: string): (path: string) => boolean {
    const absolute = resolve(this.root, folder);
    const repository = repositoryAround(absolute);
    if (!repository) return () => false;
    const prefix = relative(repository, absolute).replaceAll(sep, '/').toLowerCase();
    const whole = (path: string): string => (prefix ? `${prefix}/${path}` : path).toLowerCase();
    const output = run(repository, 'ls-files', '-z', '--', `:(icase,literal)${prefix || '.'}`);
    if (output === undefined) {
      // Git is not installed, or distrusts the folder. Its index spells out most paths.
      const index = textOrNothing(join(repository, '.git', 'index')).toLowerCase();
      return (path) => index.includes(`${whole(path)}\0`);
    }
    const tracked = new Set(namesIn(output.toLowerCase()));
    return (path) => tracked.has(whole(path));
  }

  /** The ignore patterns that stand outside the work tree: the user's, then the repository's own. */
  excludes(): string {
    if (!this.#exists) return '';
    const personal =
      run(this.root, 'config', '--path', 'core.excludesFile')?.trim() ??
      join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'ignore');
    const own = run(this.root, 'rev-parse', '--git-path', 'info/exclude')?.trim() ?? '.git/info/exclude';
    return [personal, own].map((file) => textOrNothing(resolve(this.root, file))).join('\n');
  }

  head(): Head | undefined {
    if (!this.#exists) return undefined;
    return {
      branch: run(this.root, 'symbolic-ref', '--quiet', '--short', 'HEAD')?.trim(),
      commit: this.#lastCommit(),
    };
  }

  /** The commit that the current branch had reached by `time`. */
  commitAt(time: Date): string | undefined {
    return run(this.root, 'rev-list', '-1', `--before=${time.toISOString()}`, 'HEAD')?.trim() || undefined;
  }

  /** The files that differ between `commit` and the last one. Undefined if git cannot tell. */
  committedSince(commit: string | undefined): string[] | undefined {
    const output = commit
      ? run(this.root, 'diff-tree', '-r', '-z', '--name-only', '--end-of-options', commit, 'HEAD')
      : run(this.root, 'ls-tree', '-r', '-z', '--name-only', 'HEAD');
    return output === undefined ? undefined : namesIn(output);
  }

  #lastCommit(): string | undefined {
    // Starting git takes a tenth of a small check, so the usual case is read from its files.
    const folder = join(this.root, '.git');
    const head = textOrNothing(join(folder, 'HEAD')).trim();
    const [, branch] = /^ref: (refs\/heads\/[\w/-]+)$/.exec(head) ?? [];
    const commit = branch ? textOrNothing(join(folder, branch)).trim() : head;
    if (/^[\da-f]{40}$/.test(commit)) return commit;
    if (head === '' && statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
    return run(this.root, 'rev-parse', '--quiet', '--verify', 'HEAD')?.trim();
  }

  get #exists(): boolean {
    return existsSync(join(this.root, '.git'));
  }
}
