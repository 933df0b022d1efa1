import ignore, { type Ignore } from 'ignore';
import { getOrCreate } from '../support/collections';
import { baseName, child, isOutside, parent, selfAndAncestors } from '../support/paths';
import type { Inventory } from './inventory';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

export const isLocalName = (path: string): boolean => /\.local\./i.test(baseName(path));

export const ignoreRules = (patterns: string | string[]): Ignore =>
  ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(patterns);

const below = (folder: string, path: string): string => (folder ? path.slice(folder.length + 1) : path);

/** Tells what the user keeps to themselves: what git ignores, and what is named `*.local.*`. */
export class Privacy {
  readonly #rules = new Map<string, Ignore | undefined>();
  #excludes?: string;
  #isTracked?: (path: string) => boolean;

  constructor(private readonly workspace: Workspace) {}

  /** Whether "git add" would pass it over, there or not. */
  isIgnored(path: string): boolean {
    return this.#isIgnored(path, '');
  }

  /** Also if a link leads to something private. */
  isPrivate(path: string): boolean {
    return this.#spellingsOf(path).some((one) => isLocalName(one) || this.#isIgnored(one, ''));
  }

  /** Like `isPrivate`, but a pattern that covers `main` as well does not count: it keeps a whole skill out of git. */
  isSingledOut(path: string, main: string): boolean {
    const real = this.workspace.tree.realPath(main);
    const aside = this.#matches(real, '') ? real : '';
    return this.#spellingsOf(path).some((one) => isLocalName(one) || this.#isIgnored(one, aside));
  }

  #spellingsOf(path: string): string[] {
    const { tree } = this.workspace;
    return [tree.unfollowed(path), tree.realPath(path)];
  }

  #isIgnored(path: string, aside: string): boolean {
    if (!this.#matches(path, aside)) return false;
    // A file that was added by force is shared all the same.
    this.#isTracked ??= this.workspace.files.git?.trackedIn('') ?? (() => false);
    return !this.#isTracked(path);
  }

  #matches(path: string, aside: string): boolean {
    if (isOutside(path)) return false;
    return selfAndAncestors(path)
      .slice(0, -1)
      .some((step) => {
        const isFolder = step !== path || (this.workspace.tree.isFolder(step) && !this.#isLink(step));
        // The nearest file that speaks of it decides.
        for (const folder of selfAndAncestors(parent(step))) {
          const verdict = this.#rulesIn(folder, aside)?.test(below(folder, step) + (isFolder ? '/' : ''));
          if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
        }
        return false;
      });
  }

  #isLink(path: string): boolean {
    return this.workspace.tree.entry(path)?.isLink === true;
  }

  #rulesIn(folder: string, aside: string): Ignore | undefined {
    return getOrCreate(this.#rules, `${folder}\0${aside}`, () => {
      const own = this.workspace.document(child(folder, '.gitignore'))?.text ?? '';
      const outer = folder ? '' : (this.#excludes ??= this.workspace.files.git?.excludes() ?? '');
      const isAbove = aside !== '' && (folder === '' || aside.startsWith(`${folder}/`));
      const lines = `${outer}\n${own}`
        .split(/\r?\n/)
        .filter((line) => line && !(isAbove && ignoreRules(line).ignores(below(folder, aside))));
      return lines.length ? ignoreRules(lines) : undefined;
    });
  }
}

const privacyIn = tracked<Inventory, Privacy>((workspace) => new Privacy(workspace));

export const privacyOf = (workspace: Workspace): Privacy => privacyIn(workspace, workspace.inventory);
