import { compareText, unique } from '../../support/collections';
import { startOfWindow } from '../../support/duration';
import { patternWith } from '../../support/patterns';
import { bareWords } from '../../triggers/description';
import type { Workspace } from '../../workspace/workspace';
import { guidelineOf } from '../derive';
import { requestOf } from '../derive/trigger';
import { destinationOf } from '../destination';
import type { Feedback, FeedbackItem } from '../items';
import { textsIn, type FeedbackRecord } from '../record';
import { clustersOf } from './clusters';

/** Like failures, as one thing to do. */
export interface Recommendation {
  /** Stands for the group in a review. */
  item: FeedbackItem;
  /** The one file to change. Undefined if the feedback names a rule that is gone. */
  surface?: string;
  occasions: number;
  confidence: 'low' | 'medium' | 'high';
  priority: 'P0' | 'P1' | 'P2';
  /** Undefined if the feedback only describes the problem. */
  text?: string;
  records: FeedbackRecord[];
  standing: 'recommended' | 'one-off' | 'environment';
}

const NETWORK_TROUBLE = /rate.?limit\w*|timed out|network (?:error|access|was)|ECONN\w+|ETIMEDOUT/;
const MACHINE_TROUBLE = /sandbox (?:blocked|denied)|out of disk|outage|50[23]/;
const NOISE = patternWith('i')`\b(?:${NETWORK_TROUBLE}|${MACHINE_TROUBLE})\b`;

const isNoise = ({ category, text }: FeedbackItem): boolean =>
  category === 'environment-mismatch' || (category !== 'user-correction' && NOISE.test(text));

export const occasionsIn = (records: readonly FeedbackRecord[]): number =>
  new Set(records.map(({ session, path }) => session ?? path)).size;

function textFor(item: FeedbackItem): string | undefined {
  if (!item.category.startsWith('trigger-')) return guidelineOf(item);
  const request = requestOf(item);
  return (
    request && `${item.category === 'trigger-miss' ? 'Use when the user says' : 'Not for'} "${request}".`
  );
}

function confidenceOf(occasions: number): Recommendation['confidence'] {
  if (occasions >= 3) return 'high';
  return occasions === 2 ? 'medium' : 'low';
}

function priorityOf(occasions: number, isSevere: boolean): Recommendation['priority'] {
  if (occasions >= 3) return isSevere ? 'P0' : 'P1';
  return occasions === 2 && isSevere ? 'P1' : 'P2';
}

function standingOf(members: readonly FeedbackItem[], isOneOff: boolean): Recommendation['standing'] {
  if (members.filter(isNoise).length * 2 > members.length) return 'environment';
  return isOneOff ? 'one-off' : 'recommended';
}

function recommend(
  workspace: Workspace,
  members: [FeedbackItem, ...FeedbackItem[]],
  isRecent: (record: FeedbackRecord) => boolean,
): Recommendation | undefined {
  const records = members.flatMap((member) => member.records).filter(isRecent);
  const projects = new Set(records.map(({ elsewhere }) => elsewhere).filter((project) => project !== ''));
  const isGlobal = projects.size > 1;
  if (!isGlobal && !projects.has(undefined)) return undefined;
  const lead = members.find((member) => textFor(member)) ?? members[0];
  const usesCodex =
    records.some(({ source }) => source === 'reflection') || !workspace.tree.exists('~/.claude');
  const globalFile = usesCodex ? '~/.codex/AGENTS.md' : '~/.claude/CLAUDE.md';
  const artifact = isGlobal ? globalFile : (members.find((member) => member.artifact)?.artifact ?? null);
  const alike = members.filter((member) => member !== lead);
  const occasions = occasionsIn(records);
  const item = {
    ...lead,
    artifact,
    alike,
    occasions,
    count: records.length,
    evidence: unique([...lead.evidence, ...alike.map(({ text }) => text)]),
  };
  const isSevere = members.some(({ severity }) => severity === 'high');
  const isOneOff = members.every(({ category }) => category === 'one-off') || (occasions === 1 && !isSevere);
  return {
    item,
    surface: destinationOf(workspace, item, new Map()).path,
    occasions,
    confidence: confidenceOf(occasions),
    priority: priorityOf(occasions, isSevere),
    text: textFor(lead),
    records,
    standing: standingOf(members, isOneOff),
  };
}

/** The open failures since `start`, grouped, with the most occasions first. Feedback without a date always counts. */
export function recommendationsFor(
  workspace: Workspace,
  feedback: Feedback,
  start: number,
): Recommendation[] {
  const isRecent = ({ timestamp }: FeedbackRecord): boolean =>
    timestamp === null || Date.parse(timestamp) >= start;
  const items = [...feedback.open, ...feedback.elsewhere, ...feedback.background].filter(({ records }) =>
    records.some(isRecent),
  );
  const isTrigger = ({ category }: FeedbackItem): boolean => category.startsWith('trigger-');
  // Each request needs a phrase and a test of its own.
  const mayJoin = (a: FeedbackItem, b: FeedbackItem): boolean =>
    isTrigger(a) || isTrigger(b)
      ? a.category === b.category &&
        a.artifact === b.artifact &&
        bareWords(requestOf(a) ?? '') === bareWords(requestOf(b) ?? '')
      : !a.artifact ||
        !b.artifact ||
        a.artifact === b.artifact ||
        [a, b].some(({ source }) => source === 'reflection');
  return clustersOf(items, ({ text, suggestion }) => textsIn([text, suggestion]), mayJoin)
    .flatMap((members) => recommend(workspace, members, isRecent) ?? [])
    .sort((a, b) => b.occasions - a.occasions || compareText(a.priority, b.priority));
}

/** What a review works on: the open items, or with `since` the recommendations of a retrospective. */
export function itemsToRefine(workspace: Workspace, feedback: Feedback, since?: string): FeedbackItem[] {
  return since === undefined
    ? feedback.open
    : recommendationsFor(workspace, feedback, startOfWindow(since))
        .filter(({ standing }) => standing !== 'environment')
        .map(({ item }) => item);
}
