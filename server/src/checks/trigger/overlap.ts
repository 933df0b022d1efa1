import { list, quote } from '../../support/wording';
import { claimIndexOf, type Indexed } from '../../triggers/claim-index';
import type { Contender } from '../../triggers/contender';
import { rivalsOf, type Rival } from '../../triggers/overlaps';
import type { Workspace } from '../../workspace/workspace';
import type { Check } from '../check';
import type { Report } from '../check';
import { overlapFixes } from './overlap-fixes';

const MOST_RELATED = 12;

function reportOn(workspace: Workspace, own: Contender, rivals: readonly Rival[]): Report & { path: string } {
  const isStrong = rivals[0]?.strength === 'strong';

  const claims = rivals.map(({ contender, requests }, at) =>
    at < 3 ? `${quote(contender.name)} on ${quote(requests[0])}` : '',
  );
  return {
    path: own.artifact.path,
    span: own.span,
    severity: isStrong ? 'warning' : 'info',
    message: `${isStrong ? 'Overlaps' : 'May overlap'} with ${list(claims, 'and', 3)}, so the agent may pick the wrong skill. Narrow one description, or say in it when to use the other.`,
    related: rivals.slice(0, MOST_RELATED).map(({ contender, requests }) => ({
      path: contender.artifact.path,
      span: contender.span,
      message: `${quote(contender.name)} claims ${quote(requests[1])}`,
    })),
    laterFixes: () => overlapFixes(workspace, own, rivals),
  };
}

/** An edit leaves most of them as they were. */
const lastReports = new WeakMap<
  Indexed,
  { own: Contender; rivals: Rival[]; report: Report & { path: string } }
>();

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
      const known = lastReports.get(entry);
      const isSame =
        known?.own === entry.contender &&
        known.rivals.length === rivals.length &&
        rivals.every(
          ({ contender, requests, strength }, at) =>
            contender === known.rivals[at]?.contender &&
            requests === known.rivals[at].requests &&
            strength === known.rivals[at].strength,
        );
      const report = isSame ? known.report : reportOn(workspace, entry.contender, rivals);
      if (!isSame) lastReports.set(entry, { own: entry.contender, rivals, report });
      yield report;
    }
  },
};
