import * as vscode from 'vscode';
import type { ArtifactView, ProjectOverview, SyncView } from '../../../server/src/protocol';
import { count, oneLine } from '../messages';
import type { Overview } from '../overview';
import { Tree, icon, opens, tooltip, type Row } from './tree';

const KINDS = [
  { kind: 'skill', label: 'Skills', shape: 'tools' },
  { kind: 'rule', label: 'Rules', shape: 'law' },
  { kind: 'memory', label: 'Memory files', shape: 'notebook' },
  { kind: 'command', label: 'Commands', shape: 'terminal' },
  { kind: 'prompt', label: 'Prompts', shape: 'comment' },
  { kind: 'agent', label: 'Sub-agents', shape: 'hubot' },
  { kind: 'skill-metadata', label: 'Skill metadata', shape: 'settings' },
];
const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

function problemsIn(artifacts: readonly ArtifactView[]): string[] {
  const total = artifacts.reduce((sum, { errors, warnings }) => sum + errors + warnings, 0);
  return total ? [count(total, 'problem')] : [];
}

const iconOfProblem = (isError: boolean): vscode.ThemeIcon =>
  isError ? icon('error', 'error') : icon('warning', 'warning');

const problemRows = ({ problems }: ArtifactView): Row[] =>
  problems.map(({ uri, path, line, message, isError }) => ({
    label: oneLine(message),
    description: `${path.split('/').at(-1)}:${line + 1}`,
    tooltip: tooltip(message, `${path}:${line + 1}`),
    iconPath: iconOfProblem(isError),
    command: opens(uri, line),
  }));

function copyRow(copy: ArtifactView): Row {
  const children = problemRows(copy);
  return {
    label: copy.host,
    description: [...problemsIn([copy]), copy.copy, oneLine(copy.path)].join(' · '),
    tooltip: copy.path,
    iconPath: icon(copy.copy === 'link' ? 'file-symlink-file' : 'files'),
    command: opens(copy.uri),
    children,
    collapsibleState: children.length ? Expanded : undefined,
  };
}

function artifactRow(
  root: string,
  artifact: ArtifactView,
  copies: readonly ArtifactView[],
  shape: string,
): Row {
  const { uri, path, name, description, host, lines, tokens, feedback, copy, isAdopted } = artifact;
  const size = `~${count(tokens, 'token')}`;
  const all = [artifact, ...copies];
  const problems = problemsIn(all);
  const children = [...problemRows(artifact), ...copies.map(copyRow)];
  const readers = [
    ...new Set((copies.some((one) => one.copy === 'generated') ? copies : all).map((one) => one.host)),
  ];
  return {
    id: `${root} ${path}`,
    label: oneLine(name, 80),
    description: [
      ...(all.some(({ isOutdated }) => isOutdated) ? ['update available'] : []),
      ...problems,
      ...(feedback.length ? [`${feedback.length} feedback`] : []),
      readers.length > 2 ? count(readers.length, 'agent') : readers.join(', '),
      copy ?? size,
    ].join(' · '),
    tooltip: tooltip(
      `${path} (${host})`,
      description && oneLine(description, 400),
      `${count(lines, 'line')}, ${size} (an estimate)`,
    ),
    iconPath: problems.length
      ? iconOfProblem(all.some(({ errors }) => errors))
      : icon(copy ? 'files' : shape),
    contextValue: ['artifact', artifact.kind, feedback.length && 'hasFeedback', isAdopted && 'adopted']
      .filter(Boolean)
      .join(' '),
    command: opens(uri),
    children,
    collapsibleState: children.length ? Collapsed : undefined,
    root,
    feedback,
    uri,
  };
}

function folderRow(id: string, label: string, artifacts: readonly ArtifactView[], children: Row[]): Row {
  const sources = artifacts.filter(({ source }) => !source);
  const description = [String(sources.length), ...problemsIn(artifacts)].join(' · ');
  return { id, label, description, children, collapsibleState: Expanded };
}

function syncRow(root: string, { byCodi, total, synced, files }: SyncView): Row {
  const children = files.map(({ path, uri, status }): Row => {
    const isOurDrift = status === 'drifted' && !byCodi;
    const command = isOurDrift
      ? { command: 'skillwright.sync.resolve', title: 'Resolve', arguments: [uri] }
      : opens(status === 'missing' ? undefined : uri);
    return {
      label: status,
      description: oneLine(path),
      tooltip: `${path} is ${status}`,
      iconPath: icon(status === 'drifted' ? 'diff' : 'sync', 'warning'),
      command,
    };
  });
  const description = `${synced} of ${total} in sync${byCodi ? ' · Codi' : ''}`;
  return {
    id: `${root} sync ${children.length > 0}`,
    label: 'Sync',
    description,
    contextValue: 'sync',
    root,
    children,
    collapsibleState: children.length ? Expanded : undefined,
  };
}

function rowsOfProject({ root, artifacts, sync }: ProjectOverview): Row[] {
  const copies = new Map<string, ArtifactView[]>(artifacts.map(({ uri }) => [uri, []]));
  // A copy whose source lies outside the open folder stands by itself.
  const sources = artifacts.filter((artifact) => !copies.get(artifact.source ?? '')?.push(artifact));
  const kinds = KINDS.flatMap(({ kind, label, shape }) => {
    const own = sources
      .filter((artifact) => artifact.kind === kind)
      .sort((a, b) => a.name.localeCompare(b.name));
    const rows = own.map((artifact) => artifactRow(root, artifact, copies.get(artifact.uri) ?? [], shape));
    const all = own.flatMap((artifact) => [
      { ...artifact, source: undefined },
      ...(copies.get(artifact.uri) ?? []),
    ]);
    return rows.length ? folderRow(`${root} ${kind}`, label, all, rows) : [];
  });
  return sync ? [syncRow(root, sync), ...kinds] : kinds;
}

function rowsOf({ projects }: Overview): Row[] {
  const filled = projects.filter(({ artifacts }) => artifacts.length);
  if (filled.length < 2) return filled.flatMap(rowsOfProject);
  return filled.map((project) =>
    folderRow(project.root, project.name, project.artifacts, rowsOfProject(project)),
  );
}

export function createLibraryTree(overview: Overview): Tree {
  return new Tree('skillwright.library', overview, rowsOf);
}
