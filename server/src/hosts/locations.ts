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

/** For each segment of a pattern that has no wildcard, the names that it stands for. */
const namesIn = (pattern: string): string[][] =>
  pattern.split('/').flatMap((segment) => {
    const [, before, choices = '', after = ''] = /^([^*{}]*)(?:\{([^*{}]*)\}([^*{}]*))?$/.exec(segment) ?? [];
    return before === undefined ? [] : [choices.split(',').map((choice) => before + choice + after)];
  });

const MATCHERS = FORMATS.flatMap((reader) =>
  reader.format.locations.map((location) => ({ reader, location, segments: namesIn(location.pattern) })),
);
const NAMES = new Set(MATCHERS.flatMap(({ segments }) => segments.flat()));
const MOST_CACHED = 1000;
const matchersByNames = new Map<string, typeof MATCHERS>();

/** Only a pattern whose plain segments are all among those of the path can match it. */
function matchersFor(path: string): typeof MATCHERS {
  const names = path.split('/').filter((name) => NAMES.has(name));
  if (matchersByNames.size > MOST_CACHED) matchersByNames.clear();
  return getOrCreate(matchersByNames, names.join('/'), () =>
    MATCHERS.filter(({ segments }) =>
      segments.every((choices) => choices.some((name) => names.includes(name))),
    ),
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
  for (const { reader, location } of matchersFor(path)) {
    if (placements.at(-1)?.reader === reader) continue;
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
