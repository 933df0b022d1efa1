import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { AGENTS_PAGE, agentsPage } from './agents-page.mts';
import { editorFiles } from './editor-files.mts';
import { referencePages } from './reference-pages.mts';

rmSync('docs/checks', { recursive: true, force: true });
for (const [path, text] of [...referencePages(), ...editorFiles(), [AGENTS_PAGE, agentsPage()] as const]) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
