import { withLineEnds } from '../../documents/text';
import { causeOf, UserError } from '../../support/errors';
import { baseName, parent } from '../../support/paths';
import { redact } from '../../support/secrets';
import { shorten } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { nameIn, textIn, textsIn, type FeedbackRecord, type SourceResult } from '../record';
import { MOST_FEEDBACK_BYTES } from './json-folder';

export const RETRO_PROPOSALS = '.nocommit/retro-proposals.md';

/** A change may hold headings of its own, so only "Proposal N" starts the next. */
const HEADING = /^#{1,4} {1,3}Proposal\b {0,3}\d{0,4}[:.]?/im;

function fieldIn(head: string, name: string): string | undefined {
  return textIn(new RegExp(`^[-* ]{0,4}\\*\\*${name}[^*\\n]{0,20}\\*\\*:?(.*)`, 'im').exec(head)?.[1]);
}

export function parseRetroProposals(text: string): FeedbackRecord[] {
  return withLineEnds(text, '\n')
    .replaceAll('\u00a0', ' ')
    .split(HEADING)
    .slice(1)
    .flatMap((section) => {
      const mark = /^[-* ]{0,4}\*\*Change:?\*\*:?/im.exec(section);
      const head = section.slice(0, mark?.index);
      const written = mark
        ? section
            .slice(mark.index + mark[0].length)
            .trim()
            .replace(/\n\n-{3,}$/, '')
            .trim()
        : '';
      const change = redact(/^(`{3,9})(?:markdown|md|text)?\n([^]*)\n\1$/.exec(written)?.[2] ?? written);
      const title = textIn(head.split('\n')[0]) ?? shorten(change, 100);
      const target = fieldIn(head, 'Target')
        ?.replace(/\((?:new|edit)\)/i, '')
        .replaceAll('`', '');
      if (!title) return [];
      return {
        source: 'retro',
        path: RETRO_PROPOSALS,
        scope: '',
        artifact: nameIn(target) ?? null,
        category: 'proposal',
        severity: 'medium',
        text: redact(title),
        evidence: textsIn([fieldIn(head, 'Source'), fieldIn(head, 'Why')]).map(redact),
        suggestion: textIn(change),
        timestamp: null,
      };
    });
}

export function readRetroProposals({ files }: Workspace): SourceResult {
  try {
    if (!files.list(parent(RETRO_PROPOSALS)).some(({ name }) => name === baseName(RETRO_PROPOSALS)))
      return { records: [], problems: [] };
    const { text, encoding } = files.readText(RETRO_PROPOSALS, MOST_FEEDBACK_BYTES);
    if (encoding === 'unknown') throw new UserError('it is not saved as UTF-8 or UTF-16');
    const records = parseRetroProposals(text);
    if (records.length === 0 && !/^\W{0,4}No proposals/im.test(text))
      throw new UserError('it has no "## Proposal" heading');
    return { records, problems: [] };
  } catch (error) {
    return {
      records: [],
      problems: [{ path: RETRO_PROPOSALS, message: `Cannot be used: ${causeOf(error)}.` }],
    };
  }
}
