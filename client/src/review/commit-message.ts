import * as vscode from 'vscode';
import { inform, oneLine } from '../messages';

interface Git {
  getAPI(version: 1): { getRepository(uri: vscode.Uri): { inputBox: { value: string } } | null };
}

export function commitMessageFor(names: readonly string[]): string {
  const distinct = [...new Set(names.map((name) => oneLine(name, 40)))];
  return distinct.length > 2
    ? `docs(agents): refine ${distinct.length} rules from feedback\n\n${distinct.map((name) => `- ${name}`).join('\n')}`
    : `docs(agents): refine ${distinct.join(' and ')} from feedback`;
}

/** Puts the message in the Source Control box, after anything that is there. It never commits. */
export async function suggestCommit(root: string, message: string): Promise<void> {
  try {
    const git = await vscode.extensions.getExtension<Git>('vscode.git')?.activate();
    const box = git?.getAPI(1).getRepository(vscode.Uri.parse(root))?.inputBox;
    if (box) {
      box.value = box.value.trim() ? `${box.value}\n\n${message}` : message;
      return void (await vscode.commands.executeCommand('workbench.view.scm'));
    }
  } catch {
    // Git is turned off.
  }
  await vscode.env.clipboard.writeText(message);
  void inform('No git repository is open here, so the message was copied instead.');
}
