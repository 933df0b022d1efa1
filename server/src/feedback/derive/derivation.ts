import type { TextEdit } from '../../documents/text';
import type { TriggerTest } from '../../triggers/test-files';
import type { Statement } from './statements';

/** What can be done about one feedback item in one document. */
export interface Derivation {
  /** `present`: the text says it already. `manual`: no sound edit follows from the feedback. */
  outcome: 'edit' | 'present' | 'manual';
  reason: string;
  edits: TextEdit[];
  /** The place that it is about. */
  offset: number;
  /** The request to keep as a trigger test. */
  test?: TriggerTest;
}

export const edited = (reason: string, edits: TextEdit[], offset = edits[0]?.start ?? 0): Derivation => ({
  outcome: 'edit',
  reason,
  edits,
  offset,
});

export const saidAlready = ({ line, span }: Statement): Derivation => ({
  outcome: 'present',
  reason: `Line ${line + 1} already says this.`,
  edits: [],
  offset: span.start,
});

/** Opens the line for the user's own words. */
export const leftAt = ({ span }: Statement, reason: string): Derivation => ({
  outcome: 'manual',
  reason,
  edits: [],
  offset: span.end,
});
