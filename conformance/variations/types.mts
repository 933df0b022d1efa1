import type { AgentId } from '../lib/agents.mts';
import type { Layout } from '../lib/run.mts';

export type { AgentId, Layout };

export const SET_NAMES = ['first', 'second', 'third'] as const;
export type SetName = (typeof SET_NAMES)[number];

export type Kind = 'skill' | 'command' | 'agent' | 'rule' | 'memory';

export type Ability = 'read' | 'search';

/** What the author plainly meant, whether or not the host has such a feature. */
export interface Intent {
  /** A word in the path, name and description of this variation alone. */
  marker: string;
  /** A word in its body alone. */
  bodyMarker: string;
  name?: string;
  description?: string;
  whenToUse?: string;
  manualOnly?: boolean;
  modelOnly?: boolean;
  /** The globs that it is scoped to. */
  paths?: string[];
  /** A file in the layout that it applies to. */
  matchingFile?: string;
  /** What a sub-agent must be able to do. */
  tools?: Ability[];
  limitsTools?: boolean;
  /** The address or the JSON of a remote agent's card. */
  card?: string;
  /** Passages of the body that must reach the model as written. */
  passages?: string[];
  /** The markers of the files that it imports. */
  imports?: string[];
  /** The markers of good files beside it. */
  siblings?: string[];
  /** The marker of another file with the same name. */
  namesake?: string;
  /** Notes for people, which need not load. */
  isNotes?: boolean;
}

export interface Variation {
  id: string;
  topic: string;
  title: string;
  kind: Kind;
  files: Layout;
  /** The path of the file under test. It may lead through a link in `files`. */
  subject: string;
  intent: Intent;
}

export interface Observation {
  outcome: 'whole' | 'altered' | 'skipped' | 'fatal';
  detail: string;
}

export interface Recording {
  version: string;
  results: Record<string, Observation & { hash: string }>;
}
