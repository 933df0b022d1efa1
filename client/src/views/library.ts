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
const MOST_ROWS_SHOWN_OPEN = 30;
const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

function problemsIn(artifacts: readonly ArtifactView[]): string[] {
  const total = artifacts.reduce((sum, { errors, warnings }) => sum + errors + warnings, 0);
  return total ? [count(total, 'problem')] : [];
}

function artifactRow(root: string, artifact: ArtifactView, shape: string): Row {
  const { uri, path, name, description, lines, tokens, errors, warnings, feedback, copy } = artifact;
  const size = `~${count(tokens, 'token')}`;
  return {
    id: `${root} ${path}`,
    label: oneLine(name, 80),
    description: [
      ...problemsIn([artifact]),
      ...(feedback.length ? [`${feedback.length} feedback`] : []),
      copy ?? size,
    ].join(' · '),
    tooltip: tooltip(
      path,
      description && oneLine(description, 400),
      `${count(lines, 'line')}, ${size} (an estimate)`,
    ),
    iconPath: errors
      ? icon('error', 'error')
      : warnings
        ? icon('warning', 'warning')
        : icon(copy ? 'files' : shape),
    contextValue: ['artifact', artifact.kind, ...(feedback.length ? ['hasFeedback'] : [])].join(' '),
    command: opens(uri),
    root,
    feedback,
    uri,
  };
}

function folderRow(
  id: string,
  label: string,
  artifacts: readonly ArtifactView[],
  children: Row[],
  isOpen: boolean,
): Row {
  const description = [String(artifacts.length), ...problemsIn(artifacts)].join(' · ');
  return { id, label, description, children, collapsibleState: isOpen ? Expanded : Collapsed };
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
  const kinds = KINDS.flatMap(({ kind, label, shape }) => {
    const ofKind = artifacts.filter((artifact) => artifact.kind === kind);
    const hosts = [...new Set(ofKind.map(({ host }) => host))].sort().map((host) => {
      const own = ofKind
        .filter((artifact) => artifact.host === host)
        .sort((a, b) => a.name.localeCompare(b.name));
      const isOpen = own.length <= MOST_ROWS_SHOWN_OPEN && own.some(({ copy }) => !copy);
      return folderRow(
        `${root} ${kind} ${host}`,
        host,
        own,
        own.map((artifact) => artifactRow(root, artifact, shape)),
        isOpen,
      );
    });
    return hosts.length ? folderRow(`${root} ${kind}`, label, ofKind, hosts, true) : [];
  });
  return sync ? [syncRow(root, sync), ...kinds] : kinds;
}

function rowsOf({ projects }: Overview): Row[] {
  const filled = projects.filter(({ artifacts }) => artifacts.length);
  if (filled.length < 2) return filled.flatMap(rowsOfProject);
  return filled.map((project) =>
    folderRow(project.root, project.name, project.artifacts, rowsOfProject(project), true),
  );
}

export function createLibraryTree(overview: Overview): Tree {
  return new Tree('skillwright.library', overview, rowsOf);
}
