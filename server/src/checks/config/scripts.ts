import { isGuarded, scriptIn } from '../../documents/command-words';
import { nodeAt } from '../../documents/data-tree';
import type { Span } from '../../documents/text';
import { launchesOfHooks, launchesOfServers, pathIn, type Launch } from '../../workspace/launches';
import { hookSiteIn, sitesInFiles } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import type { Check } from '../check';
import { FileFaults, type FileReport } from './faults';

export interface Script extends NonNullable<ReturnType<typeof pathIn>> {
  /** Where its path is written, if that could be found. */
  exact?: Span;
  span?: Span;
}

/** The files that a hook or a server is sure to run. */
export function scriptsOf({ site, owner, line, commands, texts }: Launch, faults: FileFaults): Script[] {
  if ((line !== undefined && isGuarded(line)) || nodeAt(owner, 'cwd')) return [];
  return commands.flatMap((words) => {
    const word = scriptIn(words);
    const script = word === undefined ? undefined : pathIn(word, site.rules.variables);
    if (!script) return [];
    const holder = texts.find(({ value }) => String(value).includes(script.path)) ?? texts[0];
    const exact = holder && faults.find(holder.span, script.path);
    return { ...script, exact, span: exact ?? holder?.span };
  });
}

/** The two halves of a check of every hook and server: those in frontmatter, and those in other files. */
export function forEachLaunch(
  reportsOn: (launch: Launch, faults: FileFaults, workspace: Workspace) => Iterable<FileReport>,
): Required<Pick<Check, 'artifact' | 'library'>> {
  const run = (workspace: Workspace, launches: readonly Launch[]): FileReport[] =>
    launches.flatMap((launch) => [...reportsOn(launch, new FileFaults(workspace, launch.site), workspace)]);
  return {
    artifact({ workspace, artifact, document }) {
      const site = hookSiteIn(workspace, artifact, document);
      return site ? run(workspace, launchesOfHooks(site)) : [];
    },
    library(workspace) {
      const { hooks, servers } = sitesInFiles(workspace, workspace.inventory);
      return run(workspace, [...hooks.flatMap(launchesOfHooks), ...servers.flatMap(launchesOfServers)]);
    },
  };
}
