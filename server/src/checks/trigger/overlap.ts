import { list, quote } from '../../support/wording';
import { contenderOf, type Contender } from '../../triggers/contender';
import { groundsFor, rivalFinderOf, type Rival } from '../../triggers/overlaps';
import { skillIndexOf } from '../../triggers/skill-index';
import type { Workspace } from '../../workspace/workspace';
import type { Check, Report } from '../check';
import { overlapFixes } from './overlap-fixes';

const MOST_RELATED = 12;
const MOST_NAMED = 3;

function reportOn(workspace: Workspace, own: Contender, rivals: readonly Rival[]): Report & { path: string } {
  const isStrong = rivals[0]?.strength === 'strong';
  const claims = rivals.map((rival, at) =>
    at < MOST_NAMED ? `${quote(rival.contender.name)} on ${quote(rival.request)}` : '',
  );
  return {
    path: own.artifact.path,
    range: own.range,
    severity: isStrong ? 'warning' : 'info',
    message: `${isStrong ? 'Overlaps' : 'May overlap'} with ${list(claims, 'and', MOST_NAMED)}, so the agent may pick the wrong skill. Narrow one description, or say in it when to use the other.`,
    related: rivals.slice(0, MOST_RELATED).map((rival) => ({
      path: rival.contender.artifact.path,
      range: rival.contender.range,
      message: `${quote(rival.contender.name)}: ${groundsFor(rival)}`,
    })),
    laterFixes: () => overlapFixes(workspace, own, rivals),
  };
}

/** An edit leaves the rivals of most skills as they were. */
const lastReports = new WeakMap<Rival[], { own: Contender; report: Report & { path: string } }>();

export const overlap: Check = {
  code: 'trigger/overlap',
  summary: 'Two skills that one agent sees claim the same request.',
  why: 'The agent picks one of them by chance. It is a warning where both quote the request, or a test or a model shows the clash. Likeness alone is a note, unless it stands far out in a library of a dozen skills or more.',
  remedy:
    'Narrow one description, or say in it when to use the other skill. If the overlap is intended, list the pair under `acceptedOverlaps` in the config.',
  example: {
    '.claude/skills/pr-check/SKILL.md':
      '---\nname: pr-check\ndescription: Finds bugs. Use when the user says "review this PR".\n---\n',
    '.claude/skills/diff-audit/SKILL.md':
      '---\nname: diff-audit\ndescription: Audits a change. Use when the user says "review this PR".\n---\n',
  },

  prepare: (workspace, artifact) => artifact.kind === 'skill' && contenderOf(workspace, artifact),
  *library(workspace) {
    const rivalsOf = rivalFinderOf(workspace, workspace.inventory);
    for (const entry of skillIndexOf(workspace).byPath.values()) {
      const all = rivalsOf(entry);
      if (all.length === 0) continue;
      let known = lastReports.get(all);
      if (known?.own !== entry.contender) {
        const strong = all.filter(({ strength }) => strength === 'strong');
        known = {
          own: entry.contender,
          report: reportOn(workspace, entry.contender, strong.length ? strong : all),
        };
        lastReports.set(all, known);
      }
      yield known.report;
    }
  },
};
