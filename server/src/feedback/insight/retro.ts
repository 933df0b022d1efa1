import type { Digest, DigestEntry } from '../../protocol';
import { groupBy } from '../../support/collections';
import { startOfWindow } from '../../support/duration';
import { count, list } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { storedSessions } from '../capture/sessions';
import type { Feedback } from '../items';
import { recommendationsFor, type Recommendation } from './recommendations';
import { usageOf, type SkillUsage } from './usage';

export interface Retro {
  since: string;
  recommendations: Recommendation[];
  skills: SkillUsage[];
}

export function retrospective(workspace: Workspace, feedback: Feedback, since: string): Retro {
  const start = startOfWindow(since);
  return {
    since,
    recommendations: recommendationsFor(workspace, feedback, start),
    skills: usageOf(workspace, feedback, storedSessions(workspace.files).records, start),
  };
}

function entryOf({
  item,
  surface,
  occasions,
  confidence,
  priority,
  text,
  records,
  standing,
}: Recommendation): DigestEntry {
  const advice = text
    ? `Add: ${text}`
    : 'The feedback suggests no wording, so you will write it in the review.';
  return {
    title: item.text,
    facts: [
      priority,
      `${count(occasions, 'occasion')}, ${confidence} confidence`,
      ...(surface && standing !== 'environment' ? [surface] : []),
    ].join(' · '),
    text: standing === 'environment' ? undefined : advice,
    links: [...groupBy(records, ({ path }) => path)].slice(0, 6).map(([path, [{ source, timestamp }]]) => ({
      label: `${source} ${timestamp?.slice(0, 10) ?? ''}`.trim(),
      path,
    })),
    review: standing === 'environment' ? undefined : [item.id],
  };
}

export function retroDigest({ since, recommendations, skills }: Retro): Digest {
  const of = (wanted: Recommendation['standing']): DigestEntry[] =>
    recommendations.filter(({ standing }) => standing === wanted).map(entryOf);
  const active = skills.filter(({ uses, corrections, trend }) => uses || corrections || trend !== 'steady');
  const unused = skills.filter(({ neverUsed }) => neverUsed).map(({ name }) => name);
  const unusedNote = unused.length ? `Never used: ${list(unused, 'and', 40)}.` : undefined;
  const hasUses = skills.some(({ neverUsed }) => neverUsed !== null);
  return {
    title: `Retrospective: ${since}`,
    since,
    sections: [
      {
        title: 'Recommendations',
        entries: of('recommended'),
        note: of('recommended').length ? undefined : 'There is nothing to recommend for this period.',
      },
      { title: 'One-offs', entries: of('one-off') },
      { title: 'Environment noise', entries: of('environment') },
      {
        title: 'Skills',
        entries: active.map(({ name, path, uses, corrections, trend }) => ({
          title: name,
          facts: `${hasUses ? `${count(uses, 'use')} · ` : ''}${count(corrections, 'correction')}, ${trend}`,
          links: [{ label: path, path }],
        })),
        note: hasUses ? unusedNote : 'Uses are counted once you import feedback from transcripts.',
      },
    ],
  };
}
