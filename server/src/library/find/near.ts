import type { NearMatch } from '../../protocol';
import { isInHome } from '../../support/paths';
import { contendersIn } from '../../triggers/contender';
import type { Workspace } from '../../workspace/workspace';
import { ranked } from './ranking';
import { seenIn } from './seen';

const MOST_SHOWN = 5;
const LIKELY = 0.5;

/** Skills that may do the job already, in the library and in the sources that a search has fetched. Nothing is fetched. */
export function nearMatches(workspace: Workspace, root: string, need: string): NearMatch[] {
  const own = contendersIn(workspace).map(({ name, text, artifact }) => ({
    name,
    description: text,
    path: artifact.path,
  }));
  const names = new Set(own.filter(({ path }) => !isInHome(path)).map(({ name }) => name));
  const others = workspace.config.sources
    .flatMap((source) => seenIn(source, root))
    .filter(({ name }) => !names.has(name));
  return ranked<NearMatch>(need, [...own, ...others])
    .filter(({ score }) => score >= LIKELY)
    .slice(0, MOST_SHOWN);
}
