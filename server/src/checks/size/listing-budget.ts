import { formatOf } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { getOrCreate, groupBy, maxBy, memoize, sum } from '../../support/collections';
import { HOME, isInHome } from '../../support/paths';
import { count, formatNumber, list, quote } from '../../support/wording';
import { contendersIn, type Contender } from '../../triggers/contender';
import { listingRoomOf } from '../../workspace/listing-room';
import type { Workspace } from '../../workspace/workspace';
import type { Check, Report } from '../check';
import { verdictOf, worstOf } from '../verdict';

/** One for each host that the skill is meant for. The user's own skills share the root's. */
const listingsOf = memoize(({ audiences }: Contender) =>
  [
    ...groupBy(
      audiences.filter(({ isTarget }) => isTarget),
      ({ host }) => host,
    ),
  ].map(([host, [{ listing, scope }]]) => ({
    host,
    scope: listing === host && scope !== HOME ? scope : '',
    key: `${host} ${listing} ${scope === HOME ? '' : scope}`,
  })),
);

interface Listing {
  host: HostId;
  scope: string;
  members: Contender[];
}

function overflowOf(
  workspace: Workspace,
  { host, scope, members }: Listing,
): (Report & { path: string }) | undefined {
  const reader = formatOf(host, 'skill');
  const outcome = reader?.format.listingLimit?.outcome;
  if (!reader || !outcome) return undefined;
  const listing = listingRoomOf(workspace, reader.format, scope);
  const lengthOf = ({ name, text }: Contender): number => listing.lengthOf(name, text);
  const lengths = members.map(lengthOf);
  const total = sum(lengths);
  if (total <= listing.roomOnSmallModels) return undefined;
  const largest = members.slice(0, 3).map(() => {
    const at = lengths.reduce((best, length, one) => (length > lengths[best]! ? one : best), 0);
    lengths[at] = -1;
    return members[at]!;
  });
  const isShared = ({ artifact }: Contender): boolean => !isInHome(artifact.path);
  const shown = largest.find(isShared) ?? maxBy(members.filter(isShared), lengthOf) ?? largest[0];
  const { severity, sentence } = verdictOf(reader, outcome);
  const isAlways = total > listing.room;
  const room = isAlways
    ? `there is room for about ${formatNumber(listing.room)}`
    : `a model with a 200k context has room for about ${formatNumber(listing.roomOnSmallModels)}`;
  const sizes = largest.map((one) => `${quote(one.name)} (${formatNumber(lengthOf(one))})`);
  return (
    shown && {
      path: shown.artifact.path,
      range: shown.range,
      severity: isAlways ? severity : 'info',
      message: `${count(members.length, 'skill')} take ${formatNumber(total)} characters to list, but ${room}${listing.builtIn ? ' after the built-in skills' : ''}. ${sentence}. Shorten the largest, ${list(sizes)}, or make some manual-only.`,
      related: largest.map((one) => ({ path: one.artifact.path, range: one.range, message: one.name })),
    }
  );
}

export const listingBudget: Check = {
  code: 'size/listing-budget',
  summary: 'The descriptions of all skills together are more than a host lists.',
  why: 'Past its budget a host shortens or drops descriptions, and those skills stop being picked. The budget grows with the context window, so passing it only on a smaller model is a note. Built-in skills count, and the project’s settings are heeded.',
  remedy:
    'Shorten the longest descriptions, and remove skills that you do not use. Make a skill manual-only if you always start it yourself.',
  example: {},
  exampleInWords:
    '`.claude/skills` holds 100 skills, each with a description of 500 characters. One finding says how many characters they take to list, how many there is room for, and which three are the largest.',
  *library(workspace) {
    const listings = new Map<string, Listing>();
    for (const contender of contendersIn(workspace)) {
      for (const { key, host, scope } of listingsOf(contender))
        getOrCreate(listings, key, () => ({ host, scope, members: [] })).members.push(contender);
    }
    const reports = [...listings.values()].flatMap((listing) => overflowOf(workspace, listing) ?? []);
    // Hosts that share a folder overflow together, and the remedy is one.
    for (const [, same] of groupBy(reports, ({ path }) => path)) yield worstOf(same) ?? same[0];
  },
};
