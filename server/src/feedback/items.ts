import { compareText, groupBy, maxBy, unique } from '../support/collections';
import { contentId } from '../support/hash';
import { oneLine } from '../support/wording';
import type { Workspace } from '../workspace/workspace';
import { readDecisions } from './decisions';
import { followRenames } from './follow-renames';
import type { Decision, FeedbackItem } from './item';
import { FEEDBACK_SEVERITY_RANK, type FeedbackProblem, type FeedbackRecord } from './record';
import { readCodiFeedback } from './sources/codi';
import { readContributions } from './sources/contributions';
import { readOwnFeedback } from './sources/own';
import { readReflections } from './sources/reflections';
import { readRetroProposals } from './sources/retro-proposals';

export type { FeedbackItem } from './item';

export interface Feedback {
  /** In priority order. */
  open: FeedbackItem[];
  closed: FeedbackItem[];
  /** Open, but not known to be about this project. */
  elsewhere: FeedbackItem[];
  background: FeedbackItem[];
  problems: FeedbackProblem[];
}

/** Stored decisions are named by this, so it must give the same id in every release. */
export function feedbackId({ scope, artifact, category, text }: FeedbackRecord): string {
  const normalised = oneLine(text.normalize('NFKC')).toLowerCase().replace(/[.!]$/, '');
  return contentId([scope, artifact?.normalize('NFC').toLowerCase() ?? '', category, normalised], 12);
}

function merge(id: string, all: [FeedbackRecord, ...FeedbackRecord[]], decision?: Decision): FeedbackItem {
  const occasionOf = ({ session, path }: FeedbackRecord): string => session ?? path;
  // A copy of a resolved record from the same session is the hook's rescan, not a new occasion.
  const settled = new Set(all.filter(({ resolved }) => resolved).map(occasionOf));
  const unsettled = all.filter((record) => !settled.has(occasionOf(record)));
  const records = (decision || unsettled.length === 0 ? all : unsettled).toSorted((a, b) =>
    compareText(b.timestamp ?? '', a.timestamp ?? ''),
  );
  const { source, scope, artifact, category, text, timestamp } = records[0] ?? all[0];
  return {
    id,
    source,
    scope,
    artifact,
    category,
    text,
    timestamp,
    severity: maxBy(records, ({ severity }) => FEEDBACK_SEVERITY_RANK[severity])?.severity ?? 'low',
    evidence: unique(records.flatMap(({ evidence }) => evidence)),
    suggestion: records.find(({ suggestion }) => suggestion)?.suggestion,
    replaces: records.find(({ suggestion }) => suggestion)?.replaces,
    draft: records[0]?.draft,
    patch: records[0]?.patch,
    verdict: records[0]?.verdict,
    host: records.find(({ host }) => host)?.host,
    status: decision ?? (unsettled.length ? 'open' : 'resolved'),
    count: records.length,
    occasions: new Set(records.map(occasionOf)).size,
    records: all,
  };
}

function byPriority(a: FeedbackItem, b: FeedbackItem): number {
  const first = (has: (item: FeedbackItem) => boolean): number => Number(has(b)) - Number(has(a));
  return (
    first(({ category }) => category === 'user-correction') ||
    first(({ severity }) => severity === 'high') ||
    b.occasions - a.occasions ||
    b.count - a.count ||
    compareText(b.timestamp ?? '', a.timestamp ?? '') ||
    FEEDBACK_SEVERITY_RANK[b.severity] - FEEDBACK_SEVERITY_RANK[a.severity] ||
    compareText(a.id, b.id)
  );
}

function standingOf({ records }: FeedbackItem): 'background' | 'elsewhere' | 'own' {
  if (records.every(({ isBackground }) => isBackground)) return 'background';
  return records.every(({ elsewhere }) => elsewhere !== undefined) ? 'elsewhere' : 'own';
}

export function readFeedback(workspace: Workspace): Feedback {
  const results = [
    ...readCodiFeedback(workspace),
    readOwnFeedback(workspace),
    readContributions(workspace),
    readReflections(workspace),
    readRetroProposals(workspace),
  ];
  const { decided, problems } = readDecisions(workspace.files);
  const groups = groupBy(
    results.flatMap(({ records }) => records),
    feedbackId,
  );
  const items = followRenames(
    workspace,
    [...groups].map(([id, records]) => merge(id, records, decided.get(id))),
  ).sort(byPriority);
  const open = groupBy(
    items.filter(({ status }) => status === 'open'),
    standingOf,
  );
  return {
    open: open.get('own') ?? [],
    elsewhere: open.get('elsewhere') ?? [],
    background: open.get('background') ?? [],
    closed: items.filter(({ status }) => status !== 'open'),
    problems: [...results.flatMap((result) => result.problems), ...problems],
  };
}
