import { createHash } from 'node:crypto';
import type { Document } from '../documents/document';
import { decode } from '../documents/encoding';
import { parseJsonObject } from '../documents/json';
import { withLineEnds } from '../documents/text';
import { getOrCreate, isRecord, memoize } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { child, isOutside, join } from '../support/paths';
import { bytesOf, isText } from '../workspace/all-files';
import { copyOf } from '../workspace/identity';
import type { Workspace } from '../workspace/workspace';
import type { OutputStatus } from './status';

// In a Codi project Codi generates. We only read what it recorded.

export const isCodiProject = ({ tree }: Workspace): boolean => tree.isFile('.codi/codi.yaml');

const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');
/** Codi records this for a binary file. */
const OF_NOTHING = sha256('');

const hashesByLoad = new WeakMap<object, string[]>();

/** As it is, and as it was before git changed its line ends. */
function hashesOf(workspace: Workspace, path: string): string[] {
  return getOrCreate(hashesByLoad, workspace.load(path), () => {
    const bytes = bytesOf(workspace, path) ?? new Uint8Array();
    const decoded = decode(bytes);
    return [sha256(bytes), isText(decoded) ? sha256(withLineEnds(decoded.text, '\n')) : OF_NOTHING];
  });
}

const linesOf = memoize(({ body }: Document): string[] =>
  body
    .split(/[\r\n]+/)
    .map((line) => line.replace(/\$\{CLAUDE_SKILL_DIR\}|\[\[ ?|\]\]|\s/g, ''))
    .filter((line) => line && !/^#\(codi-|^<!--GeneratedbyCodi/.test(line)),
);

/** Codi's state says nothing of sources, so a copy's body is held against its source's. */
function isBehind(workspace: Workspace, path: string, source: string): boolean {
  const [copy, original] = [workspace.document(path), workspace.document(source)];
  return (
    copy !== undefined &&
    original !== undefined &&
    !linesOf(copy).join('\n').endsWith(linesOf(original).join('\n'))
  );
}

function recordsIn(workspace: Workspace, scope: string): { path: string; hash: string }[] {
  const file = ['.codi/state.json', '.codi/state/state.json']
    .map((name) => child(scope, name))
    .find((path) => workspace.tree.isFile(path));
  if (!file) return [];
  try {
    const loaded = workspace.load(file);
    if (loaded instanceof Error) throw loaded;
    const { agents, hooks } = parseJsonObject(loaded.text);
    return [isRecord(agents) ? Object.values(agents) : [], hooks]
      .flat(2)
      .filter(isRecord)
      .flatMap(({ path, generatedHash }) =>
        typeof path === 'string' && !isOutside(join(path.replaceAll('\\', '/')))
          ? { path: join(scope, path.replaceAll('\\', '/')), hash: String(generatedHash).toLowerCase() }
          : [],
      );
  } catch (error) {
    throw new UserError(`${file} cannot be used, because ${causeOf(error)}. "codi generate" writes it anew.`);
  }
}

export function codiStatuses(workspace: Workspace): OutputStatus[] {
  return workspace.inventory.codiProjects
    .flatMap((scope) => recordsIn(workspace, scope))
    .map(({ path, hash }) => {
      const artifact = workspace.inventory.byPath.get(path);
      const source =
        artifact && artifact.kind !== 'prompt' ? copyOf(workspace, artifact)?.source?.path : undefined;
      const status = !workspace.tree.isFile(path)
        ? 'missing'
        : !hashesOf(workspace, path).includes(hash)
          ? 'drifted'
          : source && isBehind(workspace, path, source)
            ? 'stale'
            : 'synced';
      return { path, status, source, isCodis: true };
    });
}
