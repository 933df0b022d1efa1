import type { Span } from '../documents/text';
import type { FeedbackItem } from '../feedback/items';
import { findTarget } from '../feedback/target';
import { adoptedAmong } from '../library/adopt/records';
import { alwaysLoaded, tokensIn } from '../library/always-loaded';
import type { ArtifactView, FeedbackView, ProjectOverview } from '../protocol';
import { groupBy } from '../support/collections';
import { isInHome, parent } from '../support/paths';
import { testFileOf } from '../triggers/test-files';
import type { Artifact } from '../workspace/artifact';
import { bundledFiles } from '../workspace/bundle';
import { copyOf, nameOf, sourceOf } from '../workspace/identity';
import type { Project } from './project';
import { syncView } from './sync-view';

export function feedbackView(project: Project, item: FeedbackItem): FeedbackView {
  const { id, category, severity, text, evidence, suggestion, timestamp, count, records } = item;
  return {
    id,
    category,
    severity,
    text,
    evidence,
    suggestion,
    timestamp,
    count,
    uri: project.uriOf(records.at(-1)?.path ?? ''),
  };
}

const MOST_PARTS = 50;
const MOST_PROBLEMS = 20;

function testsView(project: Project, artifact: Artifact): ArtifactView['tests'] {
  const file = copyOf(project.workspace, artifact) ? undefined : testFileOf(project.workspace, artifact);
  const lineOf = ({ start }: Span): number =>
    project.workspace.document(file?.path ?? '')?.lineAt(start) ?? 0;
  return (
    file && {
      uri: project.uriOf(file.path),
      cases: file.tests.map(({ span, ...test }) => ({ ...test, line: lineOf(span) })),
    }
  );
}

function artifactView(
  project: Project,
  artifact: Artifact,
  feedback: readonly FeedbackItem[],
  isAdopted: boolean,
): ArtifactView {
  const { workspace } = project;
  const { path, kind, targets } = artifact;
  const document = workspace.document(path);
  const own = [path, ...(kind === 'skill' ? bundledFiles(workspace, artifact) : [])];
  const findings = own
    .flatMap((file) => project.findings.get(file) ?? [])
    .filter(({ severity }) => severity !== 'info');
  const severities = findings.map(({ severity }) => severity);
  const copy = copyOf(workspace, artifact);
  return {
    uri: project.uriOf(path),
    path,
    name: nameOf(workspace, artifact),
    description: document?.frontmatter.text('description')?.slice(0, 400),
    kind,
    host: targets[0].host.label,
    lines: document?.lineCount ?? 0,
    tokens: document ? tokensIn(document) : 0,
    errors: severities.filter((severity) => severity === 'error').length,
    warnings: severities.filter((severity) => severity === 'warning').length,
    feedback: feedback.map(({ id }) => id),
    copy: copy?.via,
    source: copy?.source && project.uriOf(sourceOf(workspace, artifact).path),
    isAdopted,
    isOutdated: project.outdated.has(path) || project.outdated.has(parent(path)),
    problems: findings.slice(0, MOST_PROBLEMS).map(({ path: file, range, message, severity }) => ({
      uri: project.uriOf(file),
      path: file,
      line: range.start.line,
      message,
      isError: severity === 'error',
    })),
    tests: testsView(project, artifact),
  };
}

export function overviewOf(project: Project): ProjectOverview {
  const { workspace, feedback } = project;
  const byTarget = groupBy(
    feedback.open,
    (item) => findTarget(workspace, item) ?? item.artifact ?? 'No rule yet',
  );
  const isAdopted = adoptedAmong(workspace);
  return {
    root: project.uri,
    name: project.disk.rootName,
    feedback: [...byTarget].map(([target, items]) => ({
      ...(typeof target === 'string'
        ? { name: target }
        : { name: nameOf(workspace, target), uri: project.uriOf(target.path) }),
      items: items.map((item) => feedbackView(project, item)),
    })),
    elsewhere: feedback.elsewhere.slice(0, 200).map((item) => feedbackView(project, item)),
    sync: syncView(project),
    problems: feedback.problems.map((problem) => ({ ...problem, uri: project.uriOf(problem.path) })),
    alwaysLoaded: alwaysLoaded(workspace).map(({ parts, ...load }) => ({
      ...load,
      parts: parts.slice(0, MOST_PARTS).map(({ path, ...part }) => ({ ...part, uri: project.uriOf(path) })),
    })),
    artifacts: workspace.inventory.artifacts
      .filter(({ path }) => project.shows(path) || isInHome(path))
      .map((artifact) => artifactView(project, artifact, byTarget.get(artifact) ?? [], isAdopted(artifact))),
  };
}
