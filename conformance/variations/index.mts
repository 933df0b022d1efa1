import { createHash } from 'node:crypto';
import { filesOf, goodDraft, intentOf } from './draft.mts';
import type { PlacedSlip } from './slip.mts';
import { FIRST } from './first.mts';
import { secondSet } from './heldOut/second.mts';
import { thirdSet } from './heldOut/third.mts';
import type { AgentId, Kind, Layout, SetName, Variation } from './types.mts';

export { SET_NAMES } from './types.mts';
export type { AgentId, Intent, Kind, Layout, Observation, Recording, SetName, Variation } from './types.mts';

const SETS: Record<SetName, () => PlacedSlip[]> = {
  first: () => FIRST,
  second: secondSet,
  third: thirdSet,
};

/** The kinds that each host reads as Markdown from its own folder. */
const KINDS: Record<AgentId, Kind[]> = {
  'claude-code': ['skill', 'command', 'agent', 'rule', 'memory'],
  codex: ['skill', 'memory'],
  gemini: ['skill', 'agent', 'memory'],
  opencode: ['skill', 'command', 'agent', 'memory'],
  'copilot-cli': ['skill', 'agent', 'rule', 'memory'],
};

const TITLE_ENDS: Record<Kind, string> = {
  skill: '',
  command: ' (command)',
  agent: ' (sub-agent)',
  rule: ' (rule)',
  memory: ' (memory file)',
};

function variationOf(host: AgentId, kind: Kind, slip: PlacedSlip): Variation {
  const id = `${kind}/${slip.id}`;
  const draft = goodDraft(host, kind, id);
  slip.apply(draft);
  return {
    id,
    topic: slip.topic,
    title: slip.title + TITLE_ENDS[kind],
    kind,
    files: filesOf(draft),
    subject: draft.fill(draft.subject),
    intent: intentOf(draft),
  };
}

export function variationsFor(host: AgentId, set: SetName): Variation[] {
  return SETS[set]().flatMap((slip) =>
    slip.kinds
      .filter((kind) => slip.hosts?.includes(host) ?? KINDS[host].includes(kind))
      .map((kind) => variationOf(host, kind, slip)),
  );
}

/** Ties a recorded result to the bytes that the agent was given. */
export function hashOf(files: Layout): string {
  const entries = Object.entries(files)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, content]) => [
      path,
      typeof content === 'object' && 'link' in content ? content : Buffer.from(content).toString('base64'),
    ]);
  return createHash('sha256').update(JSON.stringify(entries)).digest('hex').slice(0, 12);
}
