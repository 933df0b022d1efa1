import { Document } from '../documents/document';
import { touches } from '../documents/text';
import { causeOf } from '../support/errors';
import { SEVERITY_RANK } from '../support/severity';
import type { Artifact } from '../workspace/artifact';
import { CONFIG_PATH } from '../workspace/config';
import { copyOf } from '../workspace/identity';
import { syncedSpanIn } from '../workspace/sync-state';
import { tracked, type Workspace } from '../workspace/workspace';
import { withoutBaseline } from './baseline';
import { CHECK_FAILED, type Check, type Report } from './check';
import { compareFindings, toFinding, type Finding } from './finding';
import { CHECKS } from './index';
import { withSettings } from './settings';

const OF_ARTIFACTS = CHECKS.filter((check) => 'artifact' in check);
const PREPARING = CHECKS.filter((check) => 'prepare' in check);

/** A check that throws becomes a finding, and the others go on. */
export function runCheck(
  workspace: Workspace,
  { code }: Check,
  path: string,
  reports: () => Iterable<Report> | undefined,
): Finding[] {
  const findings: Finding[] = [];
  try {
    for (const report of reports() ?? [])
      findings.push(toFinding(workspace, code, report.path ?? path, report));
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

/** A fault in a file that is linked to from several places is reported once, where it is worst. */
function withoutRepeats(workspace: Workspace, findings: readonly Finding[]): Finding[] {
  const kept = new Map<string, Finding[]>();
  const isLinked = ({ path }: Finding): boolean => workspace.tree.realPath(path) !== path;
  for (const finding of [...findings.filter((one) => !isLinked(one)), ...findings.filter(isLinked)]) {
    const { code, path, range, severity, message } = finding;
    const key = `${code} ${workspace.tree.realPath(path)} ${range.start.line} ${range.start.character}`;
    const others = kept.get(key) ?? [];
    const isRepeat = others.some((other) =>
      other.path === path
        ? other.message === message
        : SEVERITY_RANK[other.severity] >= SEVERITY_RANK[severity],
    );
    if (!isRepeat) kept.set(key, [...others, finding]);
  }
  return [...kept.values()].flat();
}

/** Whatever the config, the baseline and the comments in the files say. */
export function everyFinding(workspace: Workspace): Finding[] {
  const { artifacts } = workspace.inventory;
  const fallbackPath = artifacts[0]?.path ?? CONFIG_PATH;
  const findings = [
    ...artifacts.flatMap((artifact) => [
      ...checkArtifact(workspace, artifact),
      ...(workspace.options.reportsOnly
        ? PREPARING.flatMap((check) =>
            runCheck(workspace, check, artifact.path, () => void check.prepare?.(workspace, artifact)),
          )
        : []),
    ]),
    ...CHECKS.flatMap((check) => runCheck(workspace, check, fallbackPath, () => check.library?.(workspace))),
  ];
  return withoutRepeats(workspace, findings).sort(compareFindings);
}

export function checkWorkspace(workspace: Workspace, { baseline = true } = {}): Finding[] {
  const findings = withSettings(workspace, everyFinding(workspace));
  return baseline ? withoutBaseline(workspace, findings) : findings;
}
