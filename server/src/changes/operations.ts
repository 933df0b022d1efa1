import type { TextEdit } from '../documents/text';

/** One step of a fix, in terms that both an editor and a change set can carry out. */
export type Operation =
  | { type: 'edit'; path: string; edits: TextEdit[] }
  | { type: 'create'; path: string; text: string }
  | { type: 'rename'; path: string; to: string }
  | { type: 'save-as-utf8'; path: string };

export function edit(path: string, ...edits: TextEdit[]): Operation {
  return { type: 'edit', path, edits };
}
