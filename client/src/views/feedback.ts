import * as vscode from 'vscode';
import type { FeedbackGroup, FeedbackView, ProjectOverview } from '../../../server/src/protocol';
import { count, oneLine } from '../messages';
import type { Overview } from '../overview';
import { Tree, icon, opens, tooltip, type Row } from './tree';

export function factsOf({ category, severity, count: repeats }: FeedbackView): string {
  return [oneLine(category, 30).replaceAll('-', ' '), severity, ...(repeats > 1 ? [`${repeats}×`] : [])].join(
    ' · ',
  );
}

const COLOURS = { high: 'error', medium: 'warning', low: undefined } as const;

function shapeOf(category: string): string {
  if (category.startsWith('trigger-')) return 'target';
  if (category === 'proposed-edit') return 'diff';
  return category === 'user-correction' ? 'person' : 'comment';
}

function itemRow(root: string, group: FeedbackGroup, item: FeedbackView): Row {
  const { id, category, severity, text, evidence, suggestion, timestamp } = item;
  return {
    id: `${root} ${id}`,
    label: `${item.count > 1 ? `${item.count}× ` : ''}${oneLine(text)}`,
    description: factsOf({ ...item, count: 1 }),
    tooltip: tooltip(
      oneLine(text, 1000),
      ...evidence.slice(0, 5).map((line) => `Evidence: ${oneLine(line, 300)}`),
      suggestion && `Suggested: ${oneLine(suggestion, 500)}`,
      `${factsOf(item)}${timestamp ? ` · ${new Date(timestamp).toLocaleString()}` : ''}`,
    ),
    iconPath: icon(shapeOf(category), COLOURS[severity]),
    contextValue: 'feedback',
    command: opens(group.uri ?? item.uri),
    root,
    feedback: [id],
    uri: item.uri,
  };
}

function rowsOfProject({ root, name, feedback }: ProjectOverview, isOneOfMany: boolean): Row[] {
  return feedback.map((group) => ({
    id: `${root} group ${group.uri ?? group.name}`,
    label: oneLine(group.name, 80),
    description: [count(group.items.length, 'item'), ...(isOneOfMany ? [name] : [])].join(' · '),
    tooltip: group.uri
      ? vscode.workspace.asRelativePath(vscode.Uri.parse(group.uri))
      : 'No skill or rule has this name.',
    iconPath: icon(group.uri ? 'book' : 'question'),
    contextValue: 'group',
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    children: group.items.map((item) => itemRow(root, group, item)),
    root,
    feedback: group.items.map(({ id }) => id),
  }));
}

function elsewhereRow({ root, elsewhere }: ProjectOverview): Row[] {
  const group = { name: 'Not tied to this project', items: elsewhere };
  const children = elsewhere.map((item) => itemRow(root, group, item));
  return elsewhere.length
    ? [
        {
          label: group.name,
          description: count(elsewhere.length, 'reflection'),
          iconPath: icon('globe'),
          collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
          children,
        },
      ]
    : [];
}

function rowsOf({ projects }: Overview): Row[] {
  const problems = projects
    .flatMap((project) => project.problems)
    .map(({ uri, path, message }): Row => ({
      label: oneLine(path.slice(path.lastIndexOf('/') + 1)),
      description: oneLine(message),
      tooltip: tooltip(path, message),
      iconPath: icon('warning', 'warning'),
      command: opens(uri),
    }));
  return [
    ...projects.flatMap((project) => rowsOfProject(project, projects.length > 1)),
    ...problems,
    ...projects.slice(0, 1).flatMap(elsewhereRow),
  ];
}

export function createFeedbackTree(overview: Overview): Tree {
  const tree = new Tree('skillwright.feedback', overview, rowsOf);
  overview.onDidChange(() => {
    const value = overview.openFeedback;
    tree.view.badge = { value, tooltip: count(value, 'open feedback item') };
  });
  return tree;
}
