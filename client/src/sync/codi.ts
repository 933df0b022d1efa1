import * as vscode from 'vscode';
import type { SyncView } from '../../../server/src/protocol';
import { inform, mayRun, oneLine, warn } from '../messages';
import type { Overview } from '../overview';
import { findProgram } from './find-program';

const named = (files: readonly { path: string }[]): string =>
  `${files
    .slice(0, 5)
    .map(({ path }) => oneLine(path))
    .join(', ')}${files.length > 5 ? ` and ${files.length - 5} more` : ''}`;

function exitCodeOf(task: vscode.Task): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const listener = vscode.tasks.onDidEndTaskProcess(({ execution, exitCode }) => {
      if (execution.task.name !== task.name) return;
      listener.dispose();
      resolve(exitCode);
    });
    vscode.tasks.executeTask(task).then(undefined, reject);
  });
}

/** A plain run can leave files stale and still succeed, and a forced one overwrites hand edits. So: look, force, look again. */
export async function generateWithCodi(overview: Overview, root: string): Promise<void> {
  if (!mayRun()) return;
  const folder = vscode.Uri.parse(root);
  const codi = findProgram('codi', folder.fsPath);
  if (!codi) {
    void warn(
      'Codi generates the files of this project, but it is not installed in node_modules or on PATH. Install it, then sync again.',
    );
    return;
  }
  const outOfStep = async (): Promise<SyncView['files']> =>
    (await overview.refresh(true)).find((project) => project.root === root)?.sync?.files ?? [];
  const drifted = (await outOfStep()).filter(({ status }) => status === 'drifted');
  const question = `Codi will overwrite the edits in ${named(drifted)}. It keeps copies in .codi/backups.`;
  if (drifted.length && !(await vscode.window.showWarningMessage(question, { modal: true }, 'Overwrite')))
    return;
  const execution = new vscode.ProcessExecution(codi, ['generate', '--on-conflict', 'keep-incoming'], {
    cwd: folder.fsPath,
  });
  const code = await exitCodeOf(
    new vscode.Task(
      { type: 'process' },
      vscode.workspace.getWorkspaceFolder(folder) ?? vscode.TaskScope.Workspace,
      'codi generate',
      'Skillwright',
      execution,
    ),
  );
  const left = await outOfStep();
  if (code !== 0) void warn('"codi generate" failed. The terminal says why.');
  else
    void (left.length
      ? warn(`Codi ran, but these are still out of step: ${named(left)}.`)
      : inform('Codi ran, and every file is in sync.'));
}
