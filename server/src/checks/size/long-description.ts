import { codePointCount, formatNumber } from '../../support/wording';
import { listingRoomOf } from '../../workspace/listing-room';
import type { Check } from '../check';
import { verdictOf, worstOf } from '../verdict';

export const longDescription: Check = {
  code: 'size/long-description',
  summary: 'A description is longer than a target host takes.',
  why: 'The host rejects the file, or cuts the text, which often loses the triggers at its end.',
  remedy: 'Keep only what the skill does and when to use it, and move the rest into the body.',
  example: {
    'skills/payroll/SKILL.md': `---\nname: payroll\ndescription: Use when payroll is due.${' Covers tax.'.repeat(90)}\n---\n`,
  },
  runsOnCopies: 'links',

  *artifact({ workspace, artifact, frontmatter }) {
    const span = frontmatter.get('description')?.span;
    if (!span) return;
    const lengthOf = (key = ''): number => codePointCount(frontmatter.text(key) ?? '');
    const breaches = artifact.targets.flatMap((reader) => {
      const limit = reader.format.descriptionLimit;
      const extra = lengthOf(limit?.alsoCounts);
      const own = limit?.countsEmojiTwice ? frontmatter.text('description')?.length : lengthOf('description');
      const length = (own ?? 0) + extra;
      if (!limit || length <= limit.characters) return [];
      const limitHere = listingRoomOf(workspace, reader.format, artifact.scope).longest;
      if (length <= limitHere) return [];
      const { severity, sentence } = verdictOf(reader, limit.outcome);
      const what = extra ? `The description and ${limit.alsoCounts} have` : 'The description has';
      const over = `${formatNumber(length - limitHere)} over the limit of ${formatNumber(limitHere)}`;
      return {
        severity,
        message: `${what} ${formatNumber(length)} characters, ${over}. ${sentence}. Shorten it.`,
      };
    });
    const most = workspace.config.limits.descriptionCharacters ?? Infinity;
    if (lengthOf('description') > most) {
      const message = `The description has ${formatNumber(lengthOf('description'))} characters; this project allows ${formatNumber(most)}. Shorten it.`;
      breaches.push({ severity: 'warning', message });
    }
    const worst = worstOf(breaches);
    if (worst) yield { span, ...worst };
  },
};
