import { getOrCreate } from '../support/collections';
import { landingIn } from '../workspace/all-files';
import { storedLayoutOf, type Layout } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { commandCopies } from './commands';
import { COPIES, outputOf, type Copy, type Output } from './copies';
import { isBlocked } from './forms';
import { currentHash } from './hashes';
import type { Remark } from './remarks';
import { sourcesIn, syncSettingsOf } from './sources';

export { hashOf } from './hashes';

const IN_THE_WAY = {
  link: 'has a link in the way, so it is left out',
  file: 'has a file where a folder is needed, or the reverse, so it is left out',
  namesake: 'has another of that name, so it is left out',
};

/** Adds one copy of one source to `outputs`, as far as it can be. Returns what stood in its way. */
function add(
  workspace: Workspace,
  outputs: Map<string, Output>,
  copy: Pick<Copy, 'path' | 'outputs'>,
): string | undefined {
  if (copy.outputs.length && outputs.has(copy.path)) return IN_THE_WAY.namesake;
  if (copy.outputs.some(({ path }) => isBlocked(workspace, path))) return IN_THE_WAY.file;
  let obstacle: string | undefined;
  for (const output of copy.outputs.filter(({ path }) => !outputs.has(path))) {
    if (landingIn(workspace, output.path) === output.path) outputs.set(output.path, output);
    else if (workspace.tree.isFile(output.path)) outputs.set(output.path, { ...output, isBehindLink: true });
    else obstacle = IN_THE_WAY.link;
  }
  return obstacle;
}

function blockObstacle(workspace: Workspace, path: string): string | undefined {
  if (landingIn(workspace, path) !== path) return IN_THE_WAY.link;
  return isBlocked(workspace, path) ? IN_THE_WAY.file : undefined;
}

export interface Expected {
  outputs: Map<string, Output>;
  /** Why a copy cannot be written. Each completes a sentence that starts with a host's name. */
  obstacles: Map<Copy, string>;
  /** What the hosts lose of the commands. */
  remarks: Remark[];
}

export function expectedOutputs(workspace: Workspace, layout = layoutOf(workspace)): Expected {
  const outputs = new Map<string, Output>();
  const obstacles = new Map<Copy, string>();
  const blocks = new Map<string, Map<string, string>>();
  const from = syncSettingsOf(workspace)?.from;
  for (const source of from === undefined ? [] : sourcesIn(workspace, from)) {
    for (const copy of COPIES[layout](workspace, source)) {
      const obstacle = copy.inline ? blockObstacle(workspace, copy.path) : add(workspace, outputs, copy);
      if (obstacle) obstacles.set(copy, obstacle);
      else if (copy.inline)
        getOrCreate(blocks, copy.path, () => new Map<string, string>()).set(source.path, copy.inline);
    }
  }
  for (const [path, parts] of blocks) {
    const bytes = Buffer.from(
      `<!-- Written by "skillwright sync". Edit the rules in ${from || '.'}/ instead. -->\n\n${[...parts.values()].join('\n\n')}\n`,
    );
    outputs.set(path, outputOf(path, [...parts.keys()][0] ?? '', bytes, bytes));
  }
  const remarks = commandCopies(workspace).flatMap(({ hosts, name, output, losses }) => {
    const obstacle = output && add(workspace, outputs, { path: output.path, outputs: [output] });
    return hosts.flatMap((host) => (obstacle ? [obstacle] : losses).map((text) => ({ host, name, text })));
  });
  return { outputs, obstacles, remarks };
}

/** The state says which. Without one, a project that has every separate copy, and no better match, keeps those. */
export function layoutOf(workspace: Workspace): Layout {
  const stored = storedLayoutOf(workspace);
  if (stored) return stored;
  const hashesIn = (layout: Layout): { wanted: string; found?: string }[] =>
    [...expectedOutputs(workspace, layout).outputs].map(([path, { hash }]) => ({
      wanted: hash,
      found: currentHash(workspace, path),
    }));
  const separate = hashesIn('separate');
  if (separate.length === 0 || separate.some(({ found }) => !found)) return 'shared';
  const matches = (all: typeof separate): number =>
    all.filter(({ wanted, found }) => wanted === found).length;
  return matches(separate) >= matches(hashesIn('shared')) ? 'separate' : 'shared';
}
