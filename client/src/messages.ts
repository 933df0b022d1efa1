import * as vscode from 'vscode';
import type { Refused, WriteResult } from '../../server/src/protocol';

/** A notification turns `[text](target)` into a link, which text from a file must not become. */
const unlinked = (text: string): string => text.replaceAll('](', '] (');

export function inform<T extends string>(message: string, ...buttons: T[]): Thenable<T | undefined> {
  return vscode.window.showInformationMessage(unlinked(message), ...buttons);
}

export function warn<T extends string>(message: string, ...buttons: T[]): Thenable<T | undefined> {
  return vscode.window.showWarningMessage(unlinked(message), ...buttons);
}

/** Says what was done, with a way back, or why it was not. */
export function announce(result: WriteResult, notes: readonly string[] = []): void {
  if (result.status !== 'done') return void warn(result.message);
  void inform(
    [`${result.title}: done.`, ...notes.slice(0, 3)].join(' '),
    ...(result.isFinal ? [] : ['Undo']),
  ).then((choice) => choice && vscode.commands.executeCommand('skillwright.undo'));
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function oneLine(text: string, most = 200): string {
  const line = text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim();
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}

/** In a label, `$(name)` would become an icon. */
export function plainLabel(text: string): string {
  return oneLine(text).replaceAll('$(', '\\$(');
}

/** The result, or undefined after showing why there is none. */
export function unlessRefused<T extends object>(result: T | Refused | undefined): T | undefined {
  return result && 'refused' in result ? void warn(result.refused) : result;
}

/** Writes, and if that needs a confirmation, asks for it and writes again. Undefined if the user declines. */
export async function confirming(
  write: (confirmed?: string[]) => Promise<WriteResult>,
  detail?: string,
): Promise<WriteResult | undefined> {
  const result = await write();
  if (result.status !== 'unconfirmed') return result;
  // Enter presses the first button.
  const choice = await vscode.window.showWarningMessage(
    result.message,
    { modal: true, detail },
    'Go back',
    'Go ahead',
  );
  return choice === 'Go ahead' ? write(result.paths) : undefined;
}

/** Whether a program may be run, having said so if not. */
export function mayRun(): boolean {
  if (!vscode.workspace.isTrusted)
    void inform('This runs a program, so it is not available in Restricted Mode.');
  return vscode.workspace.isTrusted;
}
