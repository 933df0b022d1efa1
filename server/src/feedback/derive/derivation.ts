import type { TextEdit } from '../../documents/text';
import type { TriggerTest } from '../../triggers/test-files';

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
