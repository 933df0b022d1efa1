import type { Severity } from '../support/severity';

/** What a host does about a fault. */
export interface Outcome {
  severity: Severity;
  /** Completes a sentence that starts with the host's name: "skips the skill". */
  effect: string;
  /** Not confirmed by the host's own documents or current source, so never an error. */
  unconfirmed?: boolean;
}
