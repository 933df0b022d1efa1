import * as vscode from 'vscode';
import type { Overview } from '../overview';

/** A row, with what the commands in its menus act on. */
export interface Row extends vscode.TreeItem {
  children?: Row[];
  root?: string;
  feedback?: string[];
  uri?: string;
}

export function opens(uri: string | undefined, line?: number): vscode.Command | undefined {
  const options = line === undefined ? [] : [{ selection: new vscode.Range(line, 0, line, 0) }];
  return uri
    ? { command: 'vscode.open', title: 'Open', arguments: [vscode.Uri.parse(uri), ...options] }
    : undefined;
}

export function icon(id: string, colour?: 'error' | 'warning'): vscode.ThemeIcon {
  return new vscode.ThemeIcon(id, colour && new vscode.ThemeColor(`list.${colour}Foreground`));
}

/** Tooltips are plain strings, so that text from files stays text. */
export function tooltip(...paragraphs: (string | undefined | false)[]): string {
  return paragraphs.filter(Boolean).join('\n\n');
}

export class Tree implements vscode.TreeDataProvider<Row> {
  readonly view: vscode.TreeView<Row>;
  readonly onDidChangeTreeData: vscode.Event<void>;

  constructor(
    id: string,
    private readonly overview: Overview,
    private readonly rowsOf: (overview: Overview) => Row[],
  ) {
    this.onDidChangeTreeData = overview.onDidChange;
    this.view = vscode.window.createTreeView(id, { treeDataProvider: this });
  }

  getChildren(row?: Row): Row[] {
    return row ? (row.children ?? []) : this.rowsOf(this.overview);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row;
  }
}
