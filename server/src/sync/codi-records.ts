import type { Document } from '../documents/document';
import { parseJsonObject } from '../documents/json';
import { isRecord, memoize } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { child, isOutside, join } from '../support/paths';
import type { Workspace } from '../workspace/workspace';

/** A file that Codi wrote. The path starts at the Codi project. */
export interface CodiRecord {
  path: string;
  hash: string;
}

export interface CodiState {
  byAdapter: Map<string, CodiRecord[]>;
  gitHooks: CodiRecord[];
}

function recordsIn(list: unknown): CodiRecord[] {
  return (Array.isArray(list) ? list : []).filter(isRecord).flatMap(({ path, generatedHash }) => {
    const own = typeof path === 'string' ? join(path.replaceAll('\\', '/')) : undefined;
    return own && !isOutside(own) ? { path: own, hash: String(generatedHash).toLowerCase() } : [];
  });
}

const stateIn = memoize(({ text }: Document): CodiState => {
  const { agents, hooks } = parseJsonObject(text);
  const lists = Object.entries(isRecord(agents) ? agents : {});
  return { byAdapter: new Map(lists.map(([id, list]) => [id, recordsIn(list)])), gitHooks: recordsIn(hooks) };
});

/** Undefined until Codi has generated. Throws if its state cannot be used. */
export function codiStateOf(workspace: Workspace, scope: string): CodiState | undefined {
  const file = ['.codi/state.json', '.codi/state/state.json']
    .map((name) => child(scope, name))
    .find((path) => workspace.tree.isFile(path));
  if (!file) return undefined;
  try {
    const loaded = workspace.load(file);
    if (loaded instanceof Error) throw loaded;
    return stateIn(loaded);
  } catch (error) {
    throw new UserError(
      `${file} cannot be used, because ${causeOf(error)}. "codi generate" writes it again.`,
    );
  }
}
