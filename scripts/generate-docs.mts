import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { editorFiles } from './editor-files.mts';
import { referencePages } from './reference-pages.mts';

rmSync('docs/checks', { recursive: true, force: true });
for (const [path, text] of [...referencePages(), ...editorFiles()]) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
