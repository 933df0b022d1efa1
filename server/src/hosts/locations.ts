import { unique } from '../support/collections';
import { HOME } from '../support/paths';
import { escapeRegExp } from '../support/wording';
import { FORMATS, type HostFormat } from './index';
import type { HostId, Location } from './types';

/** One host's reading of one file. */
export interface Placement {
  reader: HostFormat;
  location: Location;
  /** The project folder, plugin root or home folder that the location hangs from. */
  scope: string;
}

/** The roots of the plugins that contain a file, for each host. */
export type PluginRoots = readonly { host: HostId; root: string }[];

const WILDCARDS: Record<string, string> = {
  '*': '[^/]*',
  '{': '(?:',
  '}': ')',
  ',': '|',
};

const anyFolders = ({ skipsDotFolders, mostFolders }: Location): string =>
  `(?:${skipsDotFolders ? '(?!\\.)' : ''}[^/]+/){0,${mostFolders ?? ''}}`;

const MATCHERS = FORMATS.flatMap((reader) =>
  reader.format.locations.map((location) => {
    const source = location.pattern.replace(/\*\*\/|[^\w/-]/g, (part) =>
      part === '**/' ? anyFolders(location) : (WILDCARDS[part] ?? escapeRegExp(part)),
    );
    return { reader, location, expression: new RegExp(`${location.base ? '^' : '(?:^|/)'}${source}$`) };
  }),
);

/** Folders that belong to an agent, such as `.claude`. */
export const AGENT_FOLDERS: ReadonlySet<string> = new Set(
  unique(
    MATCHERS.filter(({ location }) => !location.base && location.pattern.includes('/')).flatMap(
      ({ location }) => location.pattern.split('/')[0]?.match(/\.\w+/g) ?? [],
    ),
  ),
);

/** Every host that reads the file at `path`, at most once each. */
export function placementsOf(path: string, plugins: PluginRoots): Placement[] {
  const placements: Placement[] = [];
  for (const { reader, location, expression } of MATCHERS) {
    if (placements.some((placement) => placement.reader === reader)) continue;
    const matchesBelow = (base: string): boolean =>
      base
        ? path.startsWith(`${base}/`) && expression.test(path.slice(base.length + 1))
        : expression.test(path);

    let scope: string | undefined;
    if (location.base === 'plugin') {
      scope = plugins.find(({ host, root }) => host === reader.host.id && matchesBelow(root))?.root;
    } else if (location.base === 'user') {
      scope = matchesBelow(HOME) ? HOME : undefined;
    } else {
      const match = expression.exec(path);
      scope = match ? path.slice(0, match.index) : undefined;
    }
    if (scope !== undefined && !location.except?.test(path)) placements.push({ reader, location, scope });
  }
  return placements;
}
