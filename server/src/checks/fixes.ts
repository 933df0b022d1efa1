import { isDeepStrictEqual } from 'node:util';
import type { Artifact } from '../workspace/artifact';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import type { Check, Fix, Report } from './check';
import type { Finding } from './finding';
import { CHECKS } from './index';
import { eachFinding, pathOfLibrary, subjectOf } from './run';

// A finding holds no fixes, since few are ever asked for. Its check is run again for them.

type Reported = { finding: Finding; report: Report }[];

function reportedBy(
  workspace: Workspace,
  check: Check,
  path: string,
  reports: () => Iterable<Report> | undefined,
): Reported {
  const reported: Reported = [];
  eachFinding(workspace, check, path, reports, (finding, report) => reported.push({ finding, report }));
  return reported;
}

const RUNS = new Map(
  CHECKS.map((check) => [
    check.code,
    {
      onArtifact: tracked((workspace, artifact: Artifact) => {
        const subject = subjectOf(workspace, artifact);
        return reportedBy(workspace, check, artifact.path, () => subject && check.artifact?.(subject));
      }),
      onLibrary: tracked((workspace, inventory: Inventory) =>
        reportedBy(workspace, check, pathOfLibrary(inventory), () => check.library?.(workspace)),
      ),
    },
  ]),
);

function reportedWith(workspace: Workspace, { code, subject }: Finding): Reported | undefined {
  const { inventory } = workspace;
  if (subject === undefined) return RUNS.get(code)?.onLibrary(workspace, inventory);
  const artifact = inventory.byPath.get(subject);
  return artifact && RUNS.get(code)?.onArtifact(workspace, artifact);
}

/** Best first. A finding that no longer stands has none. */
export function fixesFor(workspace: Workspace, wanted: Finding): Fix[] {
  const report = (wanted.fix && reportedWith(workspace, wanted))?.find(
    ({ finding }) =>
      finding.path === wanted.path &&
      // One that stands for many has a sentence more.
      wanted.message.startsWith(finding.message) &&
      isDeepStrictEqual(finding.range, wanted.range),
  )?.report;
  return report?.fixes ?? report?.laterFixes?.() ?? [];
}
