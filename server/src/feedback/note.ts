import type { TriggerTest } from '../triggers/test-files';
import type { ChangedLines } from './changed-lines';
import type { Derivation } from './derive/derivation';
import type { FeedbackItem } from './item';

export interface Note {
  item: FeedbackItem;
  outcome: Derivation['outcome'];
  reason: string;
  /** Its line in the proposed text, counted from 0. */
  line: number;
  /** What its own edit does. */
  change?: ChangedLines;
  /** Whether a model or an agent wrote the edit. */
  isOffered?: boolean;
  /** A request that is saved as a trigger test of the skill, in the same change. */
  test?: TriggerTest;
}
