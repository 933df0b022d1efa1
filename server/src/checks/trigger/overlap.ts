import { list, quote } from '../../support/wording';
import { claimIndexOf } from '../../triggers/claim-index';
import { rivalsOf } from '../../triggers/overlaps';
import type { Check } from '../check';
import { overlapFixes } from './overlap-fixes';

const MOST_RELATED = 12;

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
    const index = claimIndexOf(workspace);
    for (const entry of index.byPath.values()) {
      const all = entry.likes.size ? rivalsOf(workspace, index, entry) : [];
      const strong = all.filter(({ strength }) => strength === 'strong');
      const rivals = strong.length ? strong : all;
      if (rivals.length === 0) continue;
      const { contender: own } = entry;
      const claims = rivals.map(({ contender, requests }, at) =>
        at < 3 ? `${quote(contender.name)} on ${quote(requests[0])}` : '',
      );
      yield {
        path: own.artifact.path,
        span: own.span,
        severity: strong.length ? 'warning' : 'info',
        message: `${strong.length ? 'Overlaps' : 'May overlap'} with ${list(claims, 'and', 3)}, so the agent may pick the wrong skill. Narrow one description, or say in it when to use the other.`,
        related: rivals.slice(0, MOST_RELATED).map(({ contender, requests }) => ({
          path: contender.artifact.path,
          span: contender.span,
          message: `${quote(contender.name)} claims ${quote(requests[1])}`,
        })),
        laterFixes: () => overlapFixes(workspace, own, rivals),
      };
    }
  },
};
