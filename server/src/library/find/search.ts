import { workspaceAfter } from '../../changes/plan';
import { estimateTokens } from '../../documents/text';
import type { SearchMatch } from '../../protocol';
import { sum, unique } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { parent } from '../../support/paths';
import { rivalsAt } from '../../triggers/overlaps';
import { CONFIG_PATH } from '../../workspace/config';
import { placeFor } from '../../workspace/places';
import type { Workspace } from '../../workspace/workspace';
import { contentsOf } from '../adopt/contents';
import type { Fetched } from '../adopt/fetch';
import { itemsIn, oneOfEachName, type SourceItem } from '../adopt/items';
import { withSources } from '../adopt/open-sources';
import { riskSignsOf } from '../adopt/review/rate';
import { harmsIn } from '../adopt/review/report';
import { highestOf } from '../adopt/review/sign';
import { pluginSourcesIn } from './marketplace';
import { ranked } from './ranking';
import { remember, type Seen } from './seen';

const MOST_MATCHES = 10;
const MOST_PLUGINS = 30;

interface Found extends Seen {
  fetched: Fetched;
  item: SourceItem;
  items: SourceItem[];
}

async function skillsIn(fetched: Fetched): Promise<Found[]> {
  const items = await itemsIn(fetched);
  return oneOfEachName(items)
    .filter(({ kind }) => kind === 'skill')
    .map((item) => {
      const description = (item.document.frontmatter.text('description') ?? '').slice(0, 2000);
      return { name: item.name, description, source: fetched.source, fetched, item, items };
    });
}

async function matchOf(workspace: Workspace, found: Found & { score: number }): Promise<SearchMatch> {
  const { name, description, source, score, fetched, item, items } = found;
  const path = placeFor(workspace, 'skill', name);
  const isInstalled = workspace.tree.exists(parent(path));
  const trial = isInstalled
    ? undefined
    : workspaceAfter(workspace, [{ path, after: Buffer.from(item.document.text) }]);
  const overlaps = trial ? rivalsAt(trial, path).map(({ contender }) => contender.name) : [];
  const match = {
    name,
    description,
    source,
    score,
    tokens: estimateTokens(item.document.text),
    overlaps,
    isInstalled,
  };
  try {
    const { files } = await contentsOf(fetched, item, items, { home: parent(path), usesVariable: true });
    const signs = riskSignsOf(files, parent(path));
    const bytes = sum([...files.values()].map((file) => file.bytes.length));
    return { ...match, risk: highestOf(signs), reasons: harmsIn(signs), files: files.size, bytes };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...match, risk: 'high', reasons: [`cannot be adopted: ${error.message}`], files: 0, bytes: 0 };
  }
}

/** Fetches the config's sources, and rates the skills that best fit the need. A source that fails hides no other. */
export function search(
  workspace: Workspace,
  root: string,
  need: string,
): Promise<{ matches: SearchMatch[]; problems: string[] }> {
  const sources = unique(workspace.config.sources);
  if (!need.trim()) throw new UserError('Say what you need, as in: skillwright search "write release notes"');
  if (sources.length === 0)
    throw new UserError(
      `There is nowhere to search. List git URLs or folders under "sources" in ${CONFIG_PATH}.`,
    );
  return withSources(root, async (open) => {
    const problems: string[] = [];
    const attempt = async <T>(read: () => Promise<T[]>, lead = ''): Promise<T[]> =>
      read().catch((error: unknown) => {
        problems.push(lead + causeOf(error));
        return [];
      });
    const all: Found[] = [];
    for (const source of sources) {
      const [fetched] = await attempt(async () => [await open(source)]);
      if (!fetched) continue;
      const found = await attempt(() => skillsIn(fetched));
      const plugins = unique(
        await attempt(
          () => pluginSourcesIn(fetched),
          `The marketplace in ${fetched.source} cannot be read: `,
        ),
      );
      for (const plugin of plugins.slice(0, MOST_PLUGINS))
        found.push(...(await attempt(async () => skillsIn(await open(plugin)))));
      if (plugins.length > MOST_PLUGINS)
        problems.push(
          `Only the first ${MOST_PLUGINS} plugins that ${fetched.source} lists elsewhere were fetched.`,
        );
      remember(source, root, found);
      all.push(...found);
    }
    const matches: SearchMatch[] = [];
    for (const found of ranked(need, all).slice(0, MOST_MATCHES))
      matches.push(await matchOf(workspace, found));
    return { matches, problems };
  });
}
