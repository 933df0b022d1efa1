import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Below the user's home folder, where no clone can put a program. */
export const EDITOR_NODE_FOLDER = '.cache/skillwright/runtime';

/** Caches a `node` that runs on the editor's own, for a machine that has no other. */
export function rememberEditorNode(editor: string): void {
  const folder = join(homedir(), EDITOR_NODE_FOLDER);
  const draft = join(folder, `node.${process.pid}`);
  const script = `#!/bin/sh\nELECTRON_RUN_AS_NODE=1 exec '${editor.replaceAll("'", "'\\''")}' "$@"\n`;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, script, { mode: 0o755 });
    renameSync(draft, join(folder, 'node'));
  } catch {
    // With a home folder that cannot be written, the hook needs Node on PATH.
  }
}
