import { compareText } from '../../../support/collections';
import { UserError } from '../../../support/errors';
import { child } from '../../../support/paths';
import { formatNumber } from '../../../support/wording';
import { isLeftOut } from './names';

export interface SourceFile {
  kind: 'file';
  size: number;
  isExecutable: boolean;
  privateMode?: number;
  read: () => Promise<Uint8Array>;
}

export interface SourceFolder {
  kind: 'folder';
  entries: Map<string, SourceEntry>;
  privateMode?: number;
}

export type SourceEntry =
  | SourceFile
  | SourceFolder
  | { kind: 'link'; target: string }
  | { kind: 'submodule' }
  /** `fault` goes on from the entry's name, as in "is a device". */
  | { kind: 'odd'; fault: string };

export interface Resolved {
  path: string;
  entry: Exclude<SourceEntry, { kind: 'link' }>;
}

export const MOST_LINK_BYTES = 4096;
const MOST_LISTED = 250_000;
const MOST_LINK_STEPS = 40;
const MOST_DEPTH = 100;

export const emptyFolder = (): SourceFolder => ({ kind: 'folder', entries: new Map() });

export const sortedEntries = ({ entries }: SourceFolder): [string, SourceEntry][] =>
  [...entries].sort(([a], [b]) => compareText(a, b));

/** What a source holds, by name and size. No file is read until it is asked for. */
export class SourceTree {
  readonly top = emptyFolder();
  #listed = 0;

  /** A path that cannot be placed leaves an odd entry in the last folder that can. */
  add(path: string, entry: SourceEntry): void {
    const steps = path.split('/').filter((step, index) => step !== '.' && (step !== '' || index === 0));
    let folder = this.top;
    for (const [depth, name] of steps.entries()) {
      if (isLeftOut(name)) return;
      const known = folder.entries.get(name);
      if (!known && ++this.#listed > MOST_LISTED)
        throw new UserError(`it lists more than ${formatNumber(MOST_LISTED)} entries`);
      if (name === '..' || name === '' || depth > MOST_DEPTH) {
        const fault = depth > MOST_DEPTH ? 'lies too deep' : 'could lead out of its folder';
        return void folder.entries.set(steps.slice(depth).join('/'), { kind: 'odd', fault });
      }
      const wanted = depth === steps.length - 1 ? entry : emptyFolder();
      if (known && (known.kind !== 'folder' || wanted.kind !== 'folder'))
        return void folder.entries.set(name, { kind: 'odd', fault: 'is there twice' });
      const placed = known ?? wanted;
      folder.entries.set(name, placed);
      if (placed.kind === 'folder') folder = placed;
    }
  }

  /** Follows links as a file system would, without leaving the source. Undefined if nothing is there. */
  resolve(path: string): Resolved | 'outside' | undefined {
    const pending = path.split('/');
    const trail: Resolved[] = [{ path: '', entry: this.top }];
    let links = 0;
    for (let name = pending.shift(); name !== undefined; name = pending.shift()) {
      const here = trail.at(-1);
      if (name === '' || name === '.') continue;
      if (here?.entry.kind !== 'folder') return undefined;
      if (name === '..') {
        if (trail.length === 1) return 'outside';
        trail.pop();
        continue;
      }
      const entry = here.entry.entries.get(name);
      if (!entry) return undefined;
      if (entry.kind !== 'link') trail.push({ path: child(here.path, name), entry });
      else if (/^(?:[\\/]|[a-z]:)/i.test(entry.target)) return 'outside';
      else if (++links > MOST_LINK_STEPS) return undefined;
      else pending.unshift(...entry.target.split(/[\\/]/));
    }
    return trail.at(-1);
  }

  /** What is at a path inside the source. */
  find(path: string): Resolved | undefined {
    const found = this.resolve(path);
    return found === 'outside' ? undefined : found;
  }

  /** Whether a folder has an entry of that name, wherever it leads. */
  holds(folder: string, name: string): boolean {
    const { entry } = this.find(folder) ?? {};
    return entry?.kind === 'folder' && entry.entries.has(name);
  }

  /** Everything below a folder. Links are not followed. */
  *below(path: string): Iterable<{ path: string; folder: string; entry: SourceEntry }> {
    const { entry: start } = this.find(path) ?? {};
    if (start?.kind !== 'folder') return;
    const queue: [string, SourceFolder][] = [[path, start]];
    for (const [folder, listing] of queue) {
      for (const [name, entry] of sortedEntries(listing)) {
        yield { path: child(folder, name), folder, entry };
        if (entry.kind === 'folder') queue.push([child(folder, name), entry]);
      }
    }
  }
}

export interface OpenSource {
  tree: SourceTree;
  /** The folder in which skills are looked for. What they need may lie outside it. */
  scope: string;
  commit?: string;
  /** A commit or a tag was asked for, rather than a branch. */
  isPinned?: boolean;
  /** For a folder inside a plugin: whether a path that leaves the folder leads to a file of that plugin. */
  isInPluginAround?: (path: string) => boolean;
  close: () => Promise<void>;
}
