import * as vscode from 'vscode';

/** `npm start` leaves this file in its copy of the example. */
const MARK = '.skillwright/show-tour';

export async function showTourOnce(state: vscode.Memento): Promise<void> {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  if (!folder || state.get(MARK)) return;
  try {
    await vscode.workspace.fs.stat(vscode.Uri.joinPath(folder.uri, MARK));
  } catch {
    return;
  }
  await state.update(MARK, true);
  for (const command of [
    'workbench.view.extension.skillwright',
    'workbench.panel.markers.view.focus',
    'workbench.action.focusActiveEditorGroup',
  ])
    await vscode.commands.executeCommand(command);
}
