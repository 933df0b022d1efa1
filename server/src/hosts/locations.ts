import { getOrCreate, memoize, unique } from '../support/collections';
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

const sourceOf = (location: Location): string =>
  location.pattern.replace(/\*\*\/|[^\w/-]/g, (part) =>
    part === '**/' ? anyFolders(location) : (WILDCARDS[part] ?? escapeRegExp(part)),
  );

const expressionOf = memoize(
  (location: Location) => new RegExp(`${location.base ? '^' : '(?:^|/)'}${sourceOf(location)}$`),
);

/** The names that a pattern's first segment stands for. Undefined if it has a wildcard. */
function firstNamesIn(pattern: string): string[] | undefined {
  const [, before = '', choices = '', after = ''] =
    /^([^*{/]*)(?:\{([^*{}/]*)\}([^*{/]*))?(?:\/|$)/.exec(pattern) ?? [];
  return before || choices ? choices.split(',').map((choice) => before + choice + after) : undefined;
}

const MATCHERS = FORMATS.flatMap((reader) =>
  reader.format.locations.map((location) => ({
    reader,
    location,
    firstNames: firstNamesIn(location.pattern),
    ending: /[^*}/]*$/.exec(location.pattern)?.[0] ?? '',
  })),
);
const FIRST_NAMES = new Set(MATCHERS.flatMap(({ firstNames }) => firstNames ?? []));
const MOST_CACHED = 1000;
const matchersByNames = new Map<string, typeof MATCHERS>();

/** Only those whose first segment is among the path's can match it. */
function matchersFor(path: string): typeof MATCHERS {
  const names = path.split('/').filter((name) => FIRST_NAMES.has(name));
  if (matchersByNames.size > MOST_CACHED) matchersByNames.clear();
  return getOrCreate(matchersByNames, names.join('/'), () =>
    MATCHERS.filter(({ firstNames }) => firstNames?.some((name) => names.includes(name)) ?? true),
  );
}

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
  for (const { reader, location, ending } of matchersFor(path)) {
    if (!path.endsWith(ending) || placements.at(-1)?.reader === reader) continue;
    const expression = expressionOf(location);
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
