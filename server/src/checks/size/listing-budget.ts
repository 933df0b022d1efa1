import { formatOf } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { getOrCreate, groupBy, maxBy, memoize, sum } from '../../support/collections';
import { HOME, isInHome } from '../../support/paths';
import { count, formatNumber, list, quote } from '../../support/wording';
import { contendersIn, type Contender } from '../../triggers/contender';
import type { Check } from '../check';
import { verdictOf } from '../verdict';

/** One for each host that the skill is meant for. The user's own skills share the root's. */
const listingsOf = memoize(({ audiences }: Contender) =>
  [
    ...groupBy(
      audiences.filter(({ isTarget }) => isTarget),
      ({ host }) => host,
    ),
  ].map(([host, [{ listing, scope }]]) => ({
    host,
    key: `${host} ${listing} ${scope === HOME ? '' : scope}`,
  })),
);

export const listingBudget: Check = {
  code: 'size/listing-budget',
  summary: 'The descriptions of all skills together are more than a host lists.',
  why: 'Past its budget a host shortens or drops descriptions, and those skills stop being picked. The budget grows with the context window.',
  example: {},
  *library(workspace) {
    const listings = new Map<string, { host: HostId; members: Contender[] }>();
    for (const contender of contendersIn(workspace)) {
      for (const { key, host } of listingsOf(contender))
        getOrCreate(listings, key, () => ({ host, members: [] })).members.push(contender);
    }
    for (const { host, members } of listings.values()) {
      const reader = formatOf(host, 'skill');
      const { listingLimit, descriptionLimit } = reader?.format ?? {};
      if (!reader || !listingLimit) continue;
      const lengthOf = ({ name, text }: Contender): number =>
        name.length + Math.min(text.length, descriptionLimit?.characters ?? Infinity);
      const total = sum(members.map(lengthOf));
      if (total <= listingLimit.characters) continue;
      const longest = (wanted: (one: Contender) => boolean): Contender[] =>
        [maxBy(members, (one) => (wanted(one) ? one.text.length : -Infinity)) ?? []].flat();
      const largest: Contender[] = [];
      for (let place = 0; place < 3; place++) largest.push(...longest((one) => !largest.includes(one)));
      const { severity, sentence } = verdictOf(reader, listingLimit.outcome);
      for (const { artifact, span } of [...longest((one) => !isInHome(one.artifact.path)), ...largest].slice(
        0,
        1,
      )) {
        yield {
          path: artifact.path,
          span,
          severity,
          message: `${count(members.length, 'skill')} take ${formatNumber(total)} characters to list, and there is room for about ${formatNumber(listingLimit.characters)}. ${sentence}. Shorten the largest, ${list(largest.map((one) => `${quote(one.name)} (${formatNumber(lengthOf(one))})`))}, or make some manual-only.`,
          related: largest.map((one) => ({ path: one.artifact.path, span: one.span, message: one.name })),
        };
      }
    }
  },
};
