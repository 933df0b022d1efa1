import type { Digest, DigestEntry } from '../../protocol';
import { compareText, groupBy, unique } from '../../support/collections';
import { isInHome } from '../../support/paths';
import { count, shorten, slug } from '../../support/wording';
import { skillIndexOf } from '../../triggers/skill-index';
import { route, SURE } from '../../triggers/route';
import { contentOf, wordsIn } from '../../meaning/words';
import type { Artifact } from '../../workspace/artifact';
import type { DiskFiles } from '../../workspace/disk-files';
import { nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import { mineTranscripts } from '../capture/import';
import { storedSessions } from '../capture/sessions';
import type { Feedback } from '../items';
import { findTarget } from '../target';
import { LEAST_OCCASIONS, proceduresIn, type Procedure } from './procedures';
import { occasionsIn } from './recommendations';
import { ownSkills } from './usage';

export interface Suggestion extends Procedure {
  action: 'update' | 'new';
  name: string;
  path?: string;
  /** The open feedback that a review would take up. */
  feedback: string[];
}

export interface Audit {
  existing: { name: string; path: string; description: string }[];
  /** In the order in which to take them. */
  suggestions: Suggestion[];
  coveredByGlobal: { summary: string; name: string; path: string }[];
}

/** The workspace must include the user's own skills. */
export function audit(workspace: Workspace, disk: DiskFiles, feedback: Feedback): Audit {
  const known = [...mineTranscripts(disk).sessions, ...storedSessions(disk).records];
  const sessions = [...groupBy(known, ({ id }) => id).values()].map(([session]) => session);
  const skills = ownSkills(workspace);
  const result: Audit = {
    existing: skills.map((skill) => ({
      name: nameOf(workspace, skill),
      path: skill.path,
      description: workspace.document(skill.path)?.frontmatter.text('description') ?? '',
    })),
    suggestions: [],
    coveredByGlobal: [],
  };
  for (const [skill, items] of groupBy(feedback.open, (item) => findTarget(workspace, item))) {
    const occasions = occasionsIn(items.flatMap(({ records }) => records));
    if (skill?.kind !== 'skill' || occasions < 2) continue;
    const evidence = items.map(({ text, records }) => ({ text, path: records[0]?.path }));
    result.suggestions.push({
      action: 'update',
      name: nameOf(workspace, skill),
      path: skill.path,
      summary: items[0].text,
      occasions,
      steps: [],
      evidence,
      feedback: items.map(({ id }) => id),
    });
  }
  for (const procedure of proceduresIn(workspace, disk.root, feedback, sessions)) {
    const { summary, steps } = procedure;
    const hasSteps = ({ path }: Artifact): boolean =>
      steps.length > 0 && steps.every((step) => workspace.document(path)?.text.includes(step));
    const holder = workspace.inventory.artifacts.find((one) => one.kind === 'skill' && hasSteps(one));
    const near = route(skillIndexOf(workspace), summary)
      .filter(({ score }) => score >= SURE)
      .map(({ contender }) => contender.artifact);
    const skill = holder ?? near.find(({ path }) => isInHome(path)) ?? near[0];
    if (skill && isInHome(skill.path))
      result.coveredByGlobal.push({ summary, name: nameOf(workspace, skill), path: skill.path });
    else if (holder && summary.startsWith('Run ')) continue;
    else if (skill)
      result.suggestions.push({
        ...procedure,
        action: 'update',
        name: nameOf(workspace, skill),
        path: skill.path,
        feedback: [],
      });
    else {
      const name = unique(contentOf(wordsIn(summary)).map(({ text }) => slug(text)))
        .filter((word) => !/^(?:run|p?npm|npx|yarn)$/.test(word))
        .slice(0, 3)
        .join('-');
      result.suggestions.push({ ...procedure, action: 'new', name, feedback: [] });
    }
  }
  result.suggestions.sort((a, b) => b.occasions - a.occasions || compareText(b.action, a.action));
  return result;
}

export function auditDigest({ existing, suggestions, coveredByGlobal }: Audit): Digest {
  const of = (wanted: Suggestion['action']): DigestEntry[] =>
    suggestions.flatMap(({ action, name, path, summary, occasions, steps, evidence, feedback }, rank) =>
      action !== wanted
        ? []
        : {
            title: `${rank + 1}. ${name}`,
            facts: [count(occasions, 'occasion'), ...(steps.length ? [`runs ${steps.join(', ')}`] : [])].join(
              ' · ',
            ),
            text: path && !feedback.length ? `This keeps being done without the skill: ${summary}` : summary,
            links: [
              ...(path ? [{ label: path, path }] : []),
              ...evidence
                .slice(0, 4)
                .map(({ text, path: file }) => ({ label: shorten(text, 80), path: file })),
            ],
            review: feedback.length ? feedback : undefined,
            create: action === 'new' ? { name, description: summary } : undefined,
          },
    );
  return {
    title: 'Skill audit',
    sections: [
      {
        title: 'Suggested updates',
        entries: of('update'),
        note: suggestions.length
          ? undefined
          : `There is nothing to suggest yet: no procedure has come up ${LEAST_OCCASIONS} times, and no skill has feedback from two occasions.`,
      },
      { title: 'Suggested new skills', entries: of('new') },
      {
        title: 'Covered by your own skills',
        entries: coveredByGlobal.map(({ summary, name, path }) => ({
          title: name,
          facts: summary,
          links: [{ label: path, path }],
        })),
      },
      {
        title: 'Existing skills',
        entries: existing.map(({ name, path, description }) => ({
          title: name,
          facts: shorten(description, 160),
          links: [{ label: path, path }],
        })),
      },
    ],
  };
}
