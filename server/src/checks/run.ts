import { Document } from '../documents/document';
import { touches } from '../documents/text';
import { causeOf } from '../support/errors';
import type { Artifact } from '../workspace/artifact';
import { kept } from '../workspace/cache/kept';
import { CONFIG_PATH } from '../workspace/config';
import { ANYTHING } from '../workspace/facts';
import { copyOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import { syncedSpanIn } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { withoutBaseline } from './baseline';
import { filesWith } from './by-file';
import { CHECK_FAILED, type Check, type Report, type Subject } from './check';
import { compareFindings, toFinding, type Finding } from './finding';
import { CHECKS } from './index';
import { withHabitsFolded } from './proportion';
import { configuredFor } from './settings';
import { hasSuppressions } from './suppression';

const MOST_IN_A_FILE = 200;
const OF_ARTIFACTS = CHECKS.filter((check) => 'artifact' in check);
const PREPARING = CHECKS.filter((check) => 'prepare' in check);

const settled = new WeakMap<Report, Finding>();

/** Each report of a check, with its finding. A check that throws becomes a finding, and the others go on. */
export function eachFinding(
  workspace: Workspace,
  check: Check,
  path: string,
  reports: () => Iterable<Report> | undefined,
  take: (finding: Finding, report: Report) => void,
): void {
  try {
    let counts: Map<string, number> | undefined;
    for (const report of reports() ?? []) {
      const where = report.path ?? path;
      const seen = (counts ??= new Map<string, number>()).get(where) ?? 0;
      counts.set(where, seen + 1);
      if (seen < MOST_IN_A_FILE) {
        const finding = settled.get(report) ?? toFinding(workspace, check.code, where, report);
        if (report.range) settled.set(report, finding);
        take(finding, report);
      }
      // The rest come up once these are mended.
      else if (where === path && 'artifact' in check) break;
    }
  } catch (error) {
    // The cause may pass, so the cache must not keep this.
    workspace.tracker.noteSource(ANYTHING);
    const message = `Skillwright's check ${check.code} failed here, so its findings are missing: ${causeOf(error)}`;
    const report: Report = { severity: 'warning', message };
    take(toFinding(workspace, CHECK_FAILED, path, report), report);
  }
}

export function runCheck(
  workspace: Workspace,
  check: Check,
  path: string,
  reports: () => Iterable<Report> | undefined,
): Finding[] {
  const findings: Finding[] = [];
  eachFinding(workspace, check, path, reports, (finding) => findings.push(finding));
  return findings;
}

export function subjectOf(workspace: Workspace, artifact: Artifact): Subject | undefined {
  const { path } = artifact;
  const document = workspace.load(path);
  return document instanceof Document
    ? { workspace, artifact, path, document, frontmatter: document.frontmatter }
    : undefined;
}

/** What can be said of one artifact without looking at the whole library. */
export const checkArtifact = kept('findings', (workspace, artifact): Finding[] => {
  const subject = subjectOf(workspace, artifact);
  if (!subject) return [];
  const { path, document } = subject;
  const copy = copyOf(workspace, artifact);
  // A fault in the rules that sync wrote here is reported at their source.
  const synced = artifact.kind === 'memory' ? syncedSpanIn(document) : undefined;
  const findings: Finding[] = [];
  const take = (finding: Finding): void => {
    const isOwn =
      !synced ||
      finding.path !== path ||
      finding.code === 'size/agents-chain' ||
      !touches(synced, document.offsetAt(finding.range.start));
    if (isOwn) findings.push(Object.assign(finding, { subject: path }));
  };
  for (const check of OF_ARTIFACTS) {
    const { runsOnCopies } = check;
    if (!copy || runsOnCopies === 'all' || (runsOnCopies && copy.via === 'link'))
      eachFinding(workspace, check, path, () => check.artifact?.(subject), take);
  }
  return findings;
});

function visitAfresh(workspace: Workspace, artifact: Artifact): Finding[] {
  if (workspace.cache?.recall(artifact)?.findings) return checkArtifact(workspace, artifact);
  return workspace.texts.briefly(() => {
    const findings = checkArtifact(workspace, artifact);
    hasSuppressions(workspace, artifact);
    const failures = PREPARING.flatMap((check) =>
      runCheck(workspace, check, artifact.path, () => void check.prepare?.(workspace, artifact)),
    );
    if (workspace.options.reportsOnly) workspace.cache?.settle(artifact);
    return failures.length ? [...findings, ...failures] : findings;
  });
}

const visitOnce = tracked(visitAfresh);

/** One visit to an artifact's files, for its findings and for all that the checks of the library will ask of it. */
export const visit = (workspace: Workspace, artifact: Artifact): Finding[] =>
  (workspace.options.reportsOnly ? visitAfresh : visitOnce)(workspace, artifact);

export const pathOfLibrary = ({ artifacts }: Inventory): string => artifacts[0]?.path ?? CONFIG_PATH;

const OF_LIBRARY = CHECKS.filter((check) => 'library' in check).map((check) =>
  tracked((workspace, inventory: Inventory) =>
    runCheck(workspace, check, pathOfLibrary(inventory), () => check.library?.(workspace)),
  ),
);

/** Whatever the config, the baseline and the comments in the files say. A fault may be there twice. */
function reportedIn(workspace: Workspace): (readonly Finding[])[] {
  const { inventory } = workspace;
  return [
    ...inventory.artifacts.map((artifact) => visit(workspace, artifact)),
    ...OF_LIBRARY.map((run) => run(workspace, inventory)),
  ];
}

export const everyFinding = (workspace: Workspace): Finding[] =>
  filesWith(workspace, reportedIn(workspace))
    .flatMap(({ distinct }) => distinct)
    .sort(compareFindings);

export function checkWorkspace(workspace: Workspace, { baseline = true } = {}): Finding[] {
  const findings: Finding[] = [];
  let isInOrder = true;
  for (const file of filesWith(workspace, reportedIn(workspace))) {
    for (const finding of file.shown(workspace)) findings.push(finding);
    isInOrder &&= !file.isLinked;
  }
  if (!isInOrder) findings.sort(compareFindings);
  return baseline ? withoutBaseline(workspace, findings) : findings;
}

/** The findings as a person reads them. A severity that the config sets is meant for each file. */
export const summarised = (workspace: Workspace, findings: readonly Finding[]): Finding[] =>
  withHabitsFolded(findings, (finding) => configuredFor(workspace, finding) === undefined);
