import { compareText } from '../../support/collections';
import { list, quote } from '../../support/wording';
import { overlapsIn } from '../../triggers/overlap-index';
import type { Check } from '../check';

export const overlap: Check = {
  code: 'trigger/overlap',
  summary: 'Two skills that one agent sees claim the same request.',
  why: 'The agent picks one of them by chance.',
  example: {
    '.claude/skills/pr-check/SKILL.md':
      '---\nname: pr-check\ndescription: Finds bugs. Use when the user says "review this PR".\n---\n',
    '.claude/skills/diff-audit/SKILL.md':
      '---\nname: diff-audit\ndescription: Audits a change. Use when the user says "review this PR".\n---\n',
  },

  *library(workspace) {
    for (const [{ artifact, span }, all] of overlapsIn(workspace)) {
      const strong = all.filter(({ strength }) => strength === 'strong');
      const rivals = (strong.length ? strong : all).sort((a, b) =>
        compareText(a.contender.name, b.contender.name),
      );
      const claims = rivals.map(({ contender, request }) => `${quote(contender.name)} on ${quote(request)}`);
      yield {
        path: artifact.path,
        span,
        severity: strong.length ? 'warning' : 'info',
        message: `${strong.length ? 'Overlaps' : 'May overlap'} with ${list(claims, 'and', 3)}, so the agent may pick the wrong skill. Narrow one description, or say in it when to use the other.`,
        related: rivals.map(({ contender, request }) => ({
          path: contender.artifact.path,
          span: contender.span,
          message: `${quote(contender.name)} also claims ${quote(request)}`,
        })),
      };
    }
  },
};
