import { subjectOf, type HostFormat } from '../hosts/index';
import type { Format, Outcome } from '../hosts/types';
import { maxBy } from '../support/collections';
import { SEVERITY_RANK, atMost, type Severity } from '../support/severity';
import type { Artifact } from '../workspace/artifact';

/** What one host does about a fault. */
export interface Verdict {
  severity: Severity;
  reader: HostFormat;
  /** "Codex skips the skill" */
  sentence: string;
}

export function verdictOf(reader: HostFormat, outcome: Outcome): Verdict {
  const isSure = !outcome.unconfirmed && !reader.format.unconfirmed;
  return {
    severity: atMost(outcome.severity, isSure ? 'error' : 'warning'),
    reader,
    sentence: `${subjectOf(reader.host)} ${outcome.effect}`,
  };
}

export function worstOf<T extends { severity: Severity }>(verdicts: readonly T[]): T | undefined {
  return maxBy(verdicts, ({ severity }) => SEVERITY_RANK[severity]);
}

/** One cause gives one finding, so of all the artifact's targets only the worst hit is named. */
export function verdictOn(
  artifact: Artifact,
  outcomeOf: (format: Format, reader: HostFormat) => Outcome | false | undefined,
): Verdict | undefined {
  return worstOf(
    artifact.targets.flatMap((reader) => {
      const outcome = outcomeOf(reader.format, reader);
      return outcome ? verdictOf(reader, outcome) : [];
    }),
  );
}
