import { Document } from '../documents/document';
import { touches } from '../documents/text';
import { getOrCreate, groupBy, memoize } from '../support/collections';
import { causeOf } from '../support/errors';
import { SEVERITY_RANK } from '../support/severity';
import type { Artifact } from '../workspace/artifact';
import { CONFIG_PATH } from '../workspace/config';
import { copyOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import { syncedSpanIn } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { withoutBaseline } from './baseline';
import { CHECK_FAILED, type Check, type Report } from './check';
import { compareFindings, reusingFindings, toFinding, type Converter, type Finding } from './finding';
import { CHECKS } from './index';
import { weighedByPlace, withHabitsFolded } from './proportion';
import { configuredFor, withSettings } from './settings';
import { hasSuppressions } from './suppression';

const MOST_IN_A_FILE = 200;
const OF_ARTIFACTS = CHECKS.filter((check) => 'artifact' in check);
const PREPARING = CHECKS.filter((check) => 'prepare' in check);

/** A check that throws becomes a finding, and the others go on. */
export function runCheck(
  workspace: Workspace,
  check: Check,
  path: string,
  reports: () => Iterable<Report> | undefined,
  convert: Converter = toFinding,
): Finding[] {
  const { code } = check;
  const findings: Finding[] = [];
  try {
    const counts = new Map<string, number>();
    for (const report of reports() ?? []) {
      const where = report.path ?? path;
      const seen = counts.get(where) ?? 0;
      counts.set(where, seen + 1);
      if (seen < MOST_IN_A_FILE) findings.push(convert(workspace, code, where, report));
      // The rest come up once these are mended.
      else if (where === path && 'artifact' in check) break;
    }
  } catch (error) {
    const message = `Skillwright's check ${code} failed here, so its findings are missing: ${causeOf(error)}`;
    findings.push(toFinding(workspace, CHECK_FAILED, path, { severity: 'warning', message }));
  }
  return findings;
}

/** What can be said of one artifact without looking at the whole library. */
export const checkArtifact = tracked((workspace, artifact: Artifact): Finding[] => {
  const { path } = artifact;
  const document = workspace.load(path);
  if (!(document instanceof Document)) return [];
  const copy = copyOf(workspace, artifact);
  const subject = { workspace, artifact, path, document, frontmatter: document.frontmatter };
  // A fault in the rules that sync wrote here is reported at their source.
  const synced = artifact.kind === 'memory' ? syncedSpanIn(document) : undefined;
  const isOwn = ({ code, path: where, range }: Finding): boolean =>
    !synced ||
    where !== path ||
    code === 'size/agents-chain' ||
    !touches(synced, document.offsetAt(range.start));
  return OF_ARTIFACTS.filter(
    ({ runsOnCopies }) => !copy || runsOnCopies === 'all' || (runsOnCopies && copy.via === 'link'),
  )
    .flatMap((check) => runCheck(workspace, check, path, () => check.artifact?.(subject)))
    .filter(isOwn);
});

const OF_LIBRARY = CHECKS.filter((check) => 'library' in check).map((check) => {
  const converterFor = memoize<Inventory, Converter>(reusingFindings);
  return tracked((workspace, inventory: Inventory) =>
    runCheck(
      workspace,
      check,
      inventory.artifacts[0]?.path ?? CONFIG_PATH,
      () => check.library?.(workspace),
      workspace.options.reportsOnly ? toFinding : converterFor(inventory),
    ),
  );
});

const placeOf = memoize(
  ({ code, range }: Finding): string => `${code} ${range.start.line} ${range.start.character}`,
);

/** A fault in a file that is linked to from several places is reported once, where it is worst. */
function withoutRepeats(workspace: Workspace, findings: readonly Finding[]): Finding[] {
  const kept: Finding[] = [];
  for (const [real, all] of groupBy(findings, ({ path }) => workspace.tree.realPath(path))) {
    const seen = new Map<string, Finding[]>();
    for (const finding of all.length > 1
      ? all.sort((a, b) => Number(a.path !== real) - Number(b.path !== real))
      : all) {
      const { path, severity, message } = finding;
      const others = getOrCreate(seen, placeOf(finding), (): Finding[] => []);
      if (
        others.some((other) =>
          other.path === path
            ? other.message === message
            : SEVERITY_RANK[other.severity] >= SEVERITY_RANK[severity],
        )
      )
        continue;
      others.push(finding);
      kept.push(finding);
    }
  }
  return kept;
}

/** Whatever the config, the baseline and the comments in the files say. */
export function everyFinding(workspace: Workspace): Finding[] {
  const findings: Finding[] = [];
  const add = (some: readonly Finding[]): void => some.forEach((finding) => findings.push(finding));
  for (const artifact of workspace.inventory.artifacts) {
    add(checkArtifact(workspace, artifact));
    if (workspace.options.reportsOnly) hasSuppressions(workspace, artifact);
    for (const check of workspace.options.reportsOnly ? PREPARING : [])
      add(runCheck(workspace, check, artifact.path, () => void check.prepare?.(workspace, artifact)));
  }
  for (const run of OF_LIBRARY) add(run(workspace, workspace.inventory));
  return withoutRepeats(workspace, findings).sort(compareFindings);
}

export function checkWorkspace(workspace: Workspace, { baseline = true } = {}): Finding[] {
  const findings = withSettings(workspace, weighedByPlace(workspace, everyFinding(workspace)));
  return baseline ? withoutBaseline(workspace, findings) : findings;
}

/** The findings as a person reads them. A severity that the config sets is meant for each file. */
export const summarised = (workspace: Workspace, findings: readonly Finding[]): Finding[] =>
  withHabitsFolded(findings, (finding) => configuredFor(workspace, finding) === undefined);
