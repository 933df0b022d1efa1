import { formatOf, HOSTS } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { sum } from '../../support/collections';
import { UserError } from '../../support/errors';
import { parent } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { placeFor } from '../../workspace/places';
import type { Workspace } from '../../workspace/workspace';
import { Allowance } from './bundle';
import { contentsOf, knowsSkillVariable } from './contents';
import type { Fetched } from './fetch';
import { itemsIn, itemsNamed, oneOfEachName, type SourceItem } from './items';
import type { Contents } from './plugin/carry';
import { adoptionOf, type Adoption } from './records';
import { riskSignsOf } from './review/rate';
import { highestOf, type Risk, type RiskSign } from './review/sign';

/** A skill or rule that was read and rated, and can be installed. */
export interface Offer {
  item: SourceItem;
  home: string;
  contents: Contents;
  record: Adoption;
  risk: Risk;
  signs: RiskSign[];
  /** It has its record already, and matches it. */
  isVerified?: boolean;
}

/** One that cannot be: `refused` for a fault of its own, `skipped` where the workspace has no place for it. */
export interface Obstacle {
  item: SourceItem;
  status: 'refused' | 'skipped';
  reason: string;
}

export interface Review {
  source: string;
  offers: Offer[];
  obstacles: Obstacle[];
  /** About the source as a whole. */
  notes: string[];
}

export interface Selection {
  host?: HostId;
  only?: readonly string[];
}

export const isOffer = (outcome: Offer | Obstacle): outcome is Offer => 'risk' in outcome;

export async function offerOf(
  workspace: Workspace,
  fetched: Fetched,
  item: SourceItem,
  { items, host }: { items: readonly SourceItem[]; host?: HostId },
): Promise<Offer | Obstacle> {
  const { tree } = workspace;
  const skipped = (reason: string): Obstacle => ({ item, status: 'skipped', reason });
  if (item.kind === 'rule' && host && !formatOf(host, 'rule'))
    return skipped(`${HOSTS[host].label} has no rule files, so ${quote(item.name)} is left out.`);
  const path = placeFor(workspace, item.kind, item.name, host);
  const place = item.kind === 'skill' ? parent(path) : path;
  if (tree.findIgnoringCase(place) || tree.entry(place))
    return skipped(`${place} exists, and is left as it is. If it was adopted, update it instead.`);
  const home = tree.realPath(place);
  const destination = { home, usesVariable: knowsSkillVariable(workspace, home) };
  try {
    const contents = await contentsOf(fetched, item, items, destination);
    const signs = riskSignsOf(contents.files, home);
    const record = adoptionOf(fetched, item, contents, destination);
    return { item, home, contents, record, signs, risk: highestOf(signs) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { item, status: 'refused', reason: `${quote(item.name)} is refused: ${error.message}.` };
  }
}

function notesOn({ tree, scope, commit, isPinned }: Fetched, unpicked: readonly SourceItem[]): string[] {
  const strays = [...tree.below(scope)].filter(
    ({ path, entry }) => entry.kind === 'odd' && /^\.{0,2}\//.test(path),
  );
  const names = unpicked.map(({ name }) => name);
  return [
    ...(isPinned ? [`It is pinned to commit ${commit}.`] : []),
    ...strays
      .slice(0, 5)
      .map(({ path }) => `The entry ${quote(path)} is refused: it could lead out of its folder.`),
    ...(names.length
      ? [`These skills lie inside another, and can be picked alone: ${list(names, 'and', 10)}.`]
      : []),
  ];
}

async function review(
  workspace: Workspace,
  fetched: Fetched,
  { host, only = [] }: Selection,
): Promise<Review> {
  const { source, scope } = fetched;
  const items = await itemsIn(fetched);
  if (items.length === 0) throw new UserError(`${source} holds no SKILL.md, and no rules folder.`);
  const distinct = oneOfEachName(items);
  const queue = only.length
    ? itemsNamed(fetched, items, only)
    : distinct.filter(({ holder }) => holder === undefined);
  const allowance = new Allowance(
    (excess) => `What is picked from ${source} has ${excess}. Pick fewer at a time.`,
  );
  const outcomes: (Offer | Obstacle)[] = [];
  for (const item of queue) {
    const outcome = await offerOf(workspace, fetched, item, { items, host });
    outcomes.push(outcome);
    if (isOffer(outcome)) {
      const { files } = outcome.contents;
      allowance.spend(sum([...files.values()].map(({ bytes }) => bytes.length)), files.size);
    } else if (outcome.status === 'refused' && item.origin === scope && only.length === 0) {
      // A skill at the top holds the whole source, and must not take the others down with it.
      queue.push(...distinct.filter(({ holder }) => holder === scope));
    }
  }
  return {
    source,
    offers: outcomes.filter(isOffer),
    obstacles: outcomes.flatMap((outcome) => (isOffer(outcome) ? [] : outcome)),
    notes: notesOn(fetched, only.length ? [] : distinct.filter((item) => !queue.includes(item))),
  };
}

/** Reads and rates what is selected, then closes the source. */
export const reviewSource = (
  workspace: Workspace,
  fetched: Fetched,
  selection: Selection = {},
): Promise<Review> => review(workspace, fetched, selection).finally(fetched.close);
