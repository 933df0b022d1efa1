import { getOrCreate, groupBy, maxBy } from '../support/collections';
import { parent, selfAndAncestors } from '../support/paths';
import { askGit, namesIn } from './ask-git';

const MOST_COMMITS = 2000;

/** Paths that recent commits took away. Git is asked once for all of them, and then once for each commit that matters. */
export class GitPast {
  #removals?: Map<string, string>;
  readonly #renames = new Map<string, [from: string, to: string][]>();

  constructor(
    private readonly root: string,
    readonly commit: string,
    /** Where the history of a shallow clone ends. */
    readonly cut: string,
  ) {}

  /** All that its answers rest on, for the cache. */
  toJSON(): string {
    return `${this.commit} ${this.cut}`;
  }

  /** Whether a commit took away this file, or a file in this folder. */
  had(path: string): boolean {
    return this.#commitRemoving(path) !== undefined;
  }

  /** Where the commit that took a file or folder away put it. It may have moved on since. */
  renamedTo(path: string): string | undefined {
    const commit = this.#commitRemoving(path);
    const places = (commit ? this.#renamesIn(commit) : []).flatMap(([from, to]) => {
      if (from === path) return to;
      const rest = from.slice(path.length);
      return from.startsWith(`${path}/`) && to.endsWith(rest) ? to.slice(0, -rest.length) : [];
    });
    const [place, votes = []] = maxBy([...groupBy(places, (one) => one)], ([, same]) => same.length) ?? [];
    return votes.length * 2 > places.length ? place : undefined;
  }

  #commitRemoving(path: string): string | undefined {
    return (this.#removals ??= this.#readRemovals()).get(path);
  }

  /** The newest commit for each path, and for each folder above one. */
  #readRemovals(): Map<string, string> {
    const commits = askGit(this.root, ['rev-list', '--no-merges', '-n', `${MOST_COMMITS}`, this.commit]);
    const output = askGit(
      this.root,
      ['diff-tree', '--stdin', '-r', '-z', '--name-status', '--no-renames', '--diff-filter=D'],
      commits ?? '',
    );
    const removals = new Map<string, string>();
    const words = namesIn(output ?? '');
    let commit = '';
    for (let at = 0; at < words.length; at++) {
      if (words[at] !== 'D') {
        commit = words[at] ?? '';
        continue;
      }
      const path = words[++at] ?? '';
      for (const one of [path, ...selfAndAncestors(parent(path))])
        if (!removals.has(one)) removals.set(one, commit);
    }
    return removals;
  }

  #renamesIn(commit: string): [from: string, to: string][] {
    return getOrCreate(this.#renames, commit, () => {
      const options = ['-r', '-z', '-M', '--name-status', '--no-commit-id', '--diff-filter=R'];
      const words = namesIn(askGit(this.root, ['diff-tree', ...options, commit]) ?? '');
      return words.flatMap((_, at): [string, string][] =>
        at % 3 ? [] : [[words[at + 1] ?? '', words[at + 2] ?? '']],
      );
    });
  }
}
