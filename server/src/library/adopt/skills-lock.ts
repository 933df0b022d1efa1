import { parseJsonObject } from '../../documents/json';
import { isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { quote } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { sourceAt } from './source/address';

// The lock file of the npm package "skills".

const LOCK = 'skills-lock.json';
const FORGES = new Map([
  ['github', 'https://github.com'],
  ['gitlab', 'https://gitlab.com'],
]);

export interface Locked {
  name: string;
  source: string;
  /** Its folder at the source. */
  origin?: string;
}

function lockedOf(name: string, entry: unknown): Locked {
  const { source, sourceType, sourceUrl, ref, skillPath } = isRecord(entry) ? entry : {};
  if (typeof source !== 'string') throw new UserError('it names no source');
  const origin = typeof skillPath === 'string' ? skillPath.replace(/^\.\/|\/?SKILL\.md$/g, '') : undefined;
  if (sourceType === 'local') return { name, source, origin };
  const forge = FORGES.get(String(sourceType));
  if (!forge && sourceType !== 'git')
    throw new UserError(`a source of the type ${quote(String(sourceType))} cannot be fetched`);
  const spelt = forge && /^[\w-][\w.-]*(?:\/[\w.-]+)+$/.test(source) ? `${forge}/${source}` : source;
  const url = typeof sourceUrl === 'string' ? sourceUrl : spelt;
  return { name, origin, source: typeof ref === 'string' ? sourceAt(url, ref) : url };
}

/** The entries whose names are `wanted`. */
export function lockedSkills(
  workspace: Workspace,
  isWanted: (name: string) => boolean,
): { locked: Locked[]; faults: string[] } {
  if (!workspace.tree.entry(LOCK)) return { locked: [], faults: [] };
  const faults: string[] = [];
  const attempt = <T>(subject: string, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      faults.push(`${subject} cannot be used: ${causeOf(error)}.`);
      return [];
    }
  };
  const entries = attempt(LOCK, () => {
    const loaded = workspace.load(LOCK);
    if (loaded instanceof Error) throw loaded;
    const { skills } = parseJsonObject(loaded.text);
    if (!isRecord(skills)) throw new UserError('it has no "skills"');
    return Object.entries(skills).filter(([name]) => isWanted(name));
  });
  const locked = entries.flatMap(([name, entry]) =>
    attempt(`${quote(name)} in ${LOCK}`, () => [lockedOf(name, entry)]),
  );
  return { locked, faults };
}
