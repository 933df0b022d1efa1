import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getOrCreate } from '../../support/collections';
import { baseName, isOutside, selfAndAncestors } from '../../support/paths';
import { SKILL_FILE } from '../../workspace/artifact';
import { resolveLinks } from '../../workspace/disk-files';
import type { Tree } from '../../workspace/tree';
import type { Candidate } from './candidates';

export function writeNew(file: string, content: Uint8Array | string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { flag: 'wx' });
}

/** A project that holds the candidates and nothing else, so that it has nothing for an agent to start. */
export class Mirror {
  readonly root: string;
  readonly #candidates = new Map<string, Candidate[]>();
  readonly #setAside = new Map<string, string>();

  constructor(
    private readonly scratch: string,
    private readonly tree: Tree,
    candidates: readonly Candidate[],
  ) {
    this.root = join(scratch, 'project');
    // Agents look in the folders above, until they meet a repository or a .env file.
    writeNew(join(this.root, '.git', 'HEAD'), 'ref: refs/heads/main\n');
    for (const name of ['objects', 'refs']) mkdirSync(join(this.root, '.git', name));
    writeNew(join(scratch, '.env'), '');
    for (const candidate of candidates) this.#add(candidate);
  }

  /** What stands at a path that an agent printed, which may be a skill's folder. */
  candidatesAt(printed: string): Candidate[] {
    const path = resolve(this.root, printed);
    return [path, join(path, SKILL_FILE)].flatMap((one) => this.#candidates.get(resolveLinks(one)) ?? []);
  }

  #add(candidate: Candidate): void {
    if (!('bytes' in candidate.content)) return;
    for (const { path } of candidate.artifacts) {
      const file = this.#lay(path);
      if (!existsSync(file)) writeNew(file, candidate.content.bytes);
      getOrCreate(this.#candidates, resolveLinks(file), (): Candidate[] => []).push(candidate);
    }
  }

  /** Makes the links on the way to `path`, and returns where its bytes belong. */
  #lay(path: string): string {
    let place = this.root;
    for (const step of selfAndAncestors(path).reverse().slice(1)) {
      place = join(place, baseName(step));
      if (!this.tree.entry(step)?.isLink) continue;
      const isFolder = step !== path;
      const target = this.#placeOf(this.tree.realPath(step), isFolder);
      mkdirSync(isFolder ? target : dirname(target), { recursive: true });
      mkdirSync(dirname(place), { recursive: true });
      // A junction needs no privilege on Windows.
      if (!existsSync(place)) symlinkSync(target, place, isFolder ? 'junction' : 'file');
      place = target;
    }
    return place;
  }

  /** A link must not lead out of the scratch folder, nor bring in a file under the name of a setting or a script. */
  #placeOf(real: string, isFolder: boolean): string {
    if (!isOutside(real) && (isFolder || real.endsWith('.md'))) return join(this.root, real);
    return getOrCreate(this.#setAside, real, () =>
      join(this.scratch, 'linked', String(this.#setAside.size), isFolder ? baseName(real) : SKILL_FILE),
    );
  }
}
