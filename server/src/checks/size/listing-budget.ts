import { FORMATS } from '../../hosts';
import { groupBy, sum } from '../../support/collections';
import { HOME, isInHome } from '../../support/paths';
import { count, formatNumber, list, quote } from '../../support/wording';
import { contendersIn } from '../../triggers/contender';
import type { Check } from '../check';
import { verdictOf } from '../verdict';

export const listingBudget: Check = {
  code: 'size/listing-budget',
  summary: 'The descriptions of all skills together are more than a host lists.',
  why: 'Past its budget a host shortens or drops descriptions, and those skills stop being picked. The budget grows with the context window.',
  example: {},
  *library(workspace) {
    const contenders = contendersIn(workspace).sort((a, b) => b.text.length - a.text.length);
    for (const reader of FORMATS) {
      const { listingLimit, descriptionLimit } = reader.format;
      if (!listingLimit) continue;
      const listed = contenders.flatMap((contender) => {
        const audience = contender.audiences.find(
          ({ host, isTarget }) => host === reader.host.id && isTarget,
        );
        const length =
          contender.name.length + Math.min(contender.text.length, descriptionLimit?.characters ?? Infinity);
        return audience
          ? {
              contender,
              length,
              group: audience.scope === HOME ? `${reader.host.id} ` : `${audience.listing} ${audience.scope}`,
            }
          : [];
      });
      for (const group of groupBy(listed, (one) => one.group).values()) {
        const total = sum(group.map(({ length }) => length));
        if (total <= listingLimit.characters) continue;
        const { artifact, span } = (
          group.find(({ contender }) => !isInHome(contender.artifact.path)) ?? group[0]
        ).contender;
        const { severity, sentence } = verdictOf(reader, listingLimit.outcome);
        const largest = group.slice(0, 3);
        yield {
          path: artifact.path,
          span,
          severity,
          message: `${count(group.length, 'skill')} take ${formatNumber(total)} characters to list, and there is room for about ${formatNumber(listingLimit.characters)}. ${sentence}. Shorten the largest, ${list(largest.map(({ contender, length }) => `${quote(contender.name)} (${formatNumber(length)})`))}, or make some manual-only.`,
          related: largest.map(({ contender }) => ({
            path: contender.artifact.path,
            span: contender.span,
            message: contender.name,
          })),
        };
      }
    }
  },
};
