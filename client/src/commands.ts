import * as vscode from 'vscode';

export function registerCommands(
  handlers: Record<string, (...args: never[]) => unknown>,
): vscode.Disposable[] {
  return Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`skillwright.${name}`, handler),
  );
}
