import { causeOf, UserError } from '../../support/errors';
import { baseName, child, contains, parent, selfAndAncestors } from '../../support/paths';
import { quote } from '../../support/wording';
import { SKILL_FILE } from '../../workspace/artifact';
import { Allowance, type BundleFile } from './bundle';
import { faultOfName, folded } from './source/names';
import { sortedEntries, type Resolved, type SourceFile, type SourceTree } from './source/tree';

export interface GatheredFile extends BundleFile {
  /** Where its bytes lie in the source. */
  realPath: string;
}

/** Collects what one skill or rule is made of, by its paths in the source. An odd entry throws. */
export class Gatherer {
  readonly files = new Map<string, GatheredFile>();
  readonly emptyFolders = new Set<string>();
  readonly privateFolders = new Map<string, number>();
  readonly notes: string[] = [];
  readonly #allowance = new Allowance((excess) => `it has ${excess}`);
  readonly #spellings = new Map<string, string>();
  readonly #takenFolders = new Set<string>();

  /** `origin` is the skill's folder, or the rule's file. */
  constructor(
    private readonly tree: SourceTree,
    private readonly origin: string,
  ) {}

  /** Takes a file, or a folder with all that is in it. A link comes along as what it leads to. */
  async take(start: string): Promise<void> {
    const planned = new Map<string, { realPath: string; file: SourceFile }>();
    const links: { path: string; linkPath: string }[] = [];
    const visit = (path: string, { path: realPath, entry }: Resolved): void => {
      // A second SKILL.md from outside would install another skill under this one.
      const isOtherSkill = baseName(path) === SKILL_FILE && !this.#isOwnSkillFile(path, realPath);
      if (isOtherSkill) return void this.notes.push(`${path} is another skill's, and is left out.`);
      if (this.files.has(path)) return;
      if (entry.kind === 'odd') throw new UserError(`${quote(path)} ${entry.fault}`);
      this.#admit(path, entry.kind === 'file' ? entry.size : 0);
      if (entry.kind === 'file') return void planned.set(path, { realPath, file: entry });
      if (entry.kind === 'submodule')
        return void this.notes.push(`${path} is a git submodule, whose files are not fetched.`);
      this.#takenFolders.add(realPath);
      // Its owner must be able to write the files into it.
      if (entry.privateMode !== undefined) this.privateFolders.set(path, entry.privateMode | 0o700);
      if (entry.entries.size === 0) this.emptyFolders.add(path);
      for (const [name, inner] of sortedEntries(entry)) {
        if (inner.kind === 'link') links.push({ path: child(path, name), linkPath: child(realPath, name) });
        else visit(child(path, name), { path: child(realPath, name), entry: inner });
      }
    };
    const first = this.#targetOf(start, start);
    if (first) visit(start, first);
    for (const { path, linkPath } of links) {
      const target = this.#targetOf(path, linkPath);
      if (!target) continue;
      // Only a link of the skill's own may repeat a folder, so links among links add nothing twice.
      const isRepeat = path !== linkPath && this.#takenFolders.has(target.path);
      if (isRepeat || contains(target.path, linkPath) || contains(target.path, this.origin))
        this.notes.push(`The link ${path} would repeat a folder, and is left out.`);
      else visit(path, target);
    }
    for (const [path, { realPath, file }] of planned) {
      const bytes = await file.read().catch((error: unknown) => {
        throw new UserError(`${quote(path)} cannot be read: ${causeOf(error)}`);
      });
      this.files.set(path, {
        bytes,
        isExecutable: file.isExecutable,
        privateMode: file.privateMode,
        realPath,
      });
    }
  }

  #isOwnSkillFile(path: string, realPath: string): boolean {
    return parent(path) === this.origin || (path === realPath && contains(this.origin, path));
  }

  #targetOf(path: string, linkPath: string): Resolved | undefined {
    const target = this.tree.resolve(linkPath);
    if (target === 'outside') throw new UserError(`its link ${quote(path)} leads out of the source`);
    if (!target && (path === this.origin || path === child(this.origin, SKILL_FILE)))
      throw new UserError(`its link ${quote(path)} leads nowhere`);
    if (!target) this.notes.push(`The link ${path} leads nowhere, and is left out.`);
    return target;
  }

  #admit(path: string, size: number): void {
    this.#allowance.spend(size);
    // The folders above the skill's own files are not installed, so their names do not matter.
    for (const step of selfAndAncestors(path).filter((one) => one !== '' && !contains(one, this.origin))) {
      const fault = faultOfName(baseName(step));
      if (fault) throw new UserError(`${quote(step)} ${fault}`);
      const twin = this.#spellings.get(folded(step)) ?? step;
      if (twin !== step)
        throw new UserError(`${quote(twin)} and ${quote(step)} are one name where letter case is ignored`);
      this.#spellings.set(folded(step), step);
    }
  }
}
