import { compareText, groupBy, sum, unique } from '../../support/collections';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Session } from '../capture/sessions';
import type { Feedback } from '../items';
import { editableArtifacts, findTarget } from '../target';
import { occasionsIn } from './recommendations';

export interface SkillUsage {
  name: string;
  path: string;
  uses: number;
  corrections: number;
  /** Corrections in this window against the one before. */
  trend: 'rising' | 'falling' | 'steady';
  /** In any session that is known. Null if none is. */
  neverUsed: boolean | null;
}

function trendOf(now: number, before: number): SkillUsage['trend'] {
  if (now === before) return 'steady';
  return now > before ? 'rising' : 'falling';
}

export const ownSkills = (workspace: Workspace): Artifact[] =>
  editableArtifacts(workspace).filter(({ kind }) => kind === 'skill');

const withoutPlugin = (skill: string): string => skill.replace(/^.*:/, '');

export function unusedSkills(workspace: Workspace, sessions: readonly Session[]): string[] {
  const used = new Set(sessions.flatMap(({ skills }) => skills.map(withoutPlugin)));
  return unique(ownSkills(workspace).map((skill) => nameOf(workspace, skill))).filter(
    (name) => !used.has(name),
  );
}

export function usageOf(
  workspace: Workspace,
  { open, closed }: Feedback,
  sessions: readonly Session[],
  start: number,
): SkillUsage[] {
  const earlier = start - (Date.now() - start);
  const byTarget = groupBy([...open, ...closed], (item) => findTarget(workspace, item));
  const uses = groupBy(
    sessions.flatMap(({ skills, time }) => skills.map((skill) => ({ name: withoutPlugin(skill), time }))),
    ({ name }) => name,
  );
  return ownSkills(workspace)
    .map((skill): SkillUsage => {
      const name = nameOf(workspace, skill);
      const between = (from: number, to: number): number =>
        sum(
          (byTarget.get(skill) ?? []).map(({ records }) =>
            occasionsIn(
              records.filter(
                ({ timestamp }) => Date.parse(timestamp ?? '') >= from && Date.parse(timestamp ?? '') < to,
              ),
            ),
          ),
        );
      const corrections = between(start, Infinity);
      const before = between(earlier, start);
      return {
        name,
        path: skill.path,
        corrections,
        uses: (uses.get(name) ?? []).filter(({ time }) => Date.parse(time) >= start).length,
        trend: start === 0 ? 'steady' : trendOf(corrections, before),
        neverUsed: sessions.length ? !uses.has(name) : null,
      };
    })
    .sort((a, b) => b.corrections - a.corrections || b.uses - a.uses || compareText(a.name, b.name));
}
