import { formatNumber } from '../../support/wording';
import type { Check } from '../check';
import { verdictOn } from '../verdict';

export const longBody: Check = {
  code: 'size/long-body',
  summary: 'A rule, workflow or agent is longer than its host takes.',
  why: 'Windsurf documents 12,000 characters, and GitHub.com 30,000 for an agent.',
  remedy: 'Shorten the file, or split it into several.',
  example: {
    '.windsurf/rules/money.md': `---\ntrigger: always_on\n---\n\n${'Store money as cents. '.repeat(600)}\n`,
  },
  runsOnCopies: 'links',
  *artifact({ artifact, document }) {
    const { length } = document.body;
    const verdict = verdictOn(
      artifact,
      ({ bodyLimit }) => bodyLimit && length > bodyLimit.characters && bodyLimit.outcome,
    );
    const most = verdict?.reader.format.bodyLimit?.characters;
    if (!verdict || !most) return;
    yield {
      span: document.lineSpan(document.lineAt(document.bodyStart + most)),
      severity: verdict.severity,
      message: `The text goes over ${formatNumber(most)} characters at this line. ${verdict.sentence}. Split it, or shorten it.`,
    };
  },
};
