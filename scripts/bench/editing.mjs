import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { ROOT } from '../lib/processes.mjs';
import { skillFilesIn, write } from './library.mjs';
import { environmentIn, percentile } from './processes.mjs';

/** Types into a skill on the real server. A request for code actions is answered once the diagnostics are out, without the debounce. */
export async function measureEditing(scratch, root, edit, edits) {
  const probe = join(scratch, 'heap.cjs');
  write(probe, `process.on('message', () => { gc(); process.send(process.memoryUsage().heapUsed); });`);
  const child = spawn(
    process.execPath,
    ['--expose-gc', '-r', probe, join(ROOT, 'dist/cli.js'), 'lsp', '--stdio'],
    {
      env: environmentIn(scratch),
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    },
  );
  const heap = () =>
    new Promise((resolve) =>
      child.once('message', (bytes) => resolve(Math.round(Number(bytes) / 2 ** 20))).send(''),
    );
  if (!child.stdout || !child.stdin) throw new Error('The server has no pipes.');
  const connection = createMessageConnection(child.stdout, child.stdin);
  const file = skillFilesIn(root).at(-1) ?? '';
  const uri = pathToFileURL(file).href;
  const text = readFileSync(file, 'utf8').replace(/^name:.*/m, '$&\ndescripton: x');
  const first = new Promise((resolve) =>
    connection.onNotification(
      'textDocument/publishDiagnostics',
      (params) => params.uri === uri && resolve(undefined),
    ),
  );
  connection.onRequest(() => null);
  connection.listen();
  const start = performance.now();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'skill', version: 0, text },
  });
  await first;
  const firstMs = Math.round(performance.now() - start);
  const nowhere = { line: 99_999, character: 0 };
  const settled = () =>
    connection.sendRequest('textDocument/codeAction', {
      textDocument: { uri },
      range: { start: nowhere, end: nowhere },
      context: { diagnostics: [] },
    });
  await settled();
  const scanMs = Math.round(performance.now() - start);
  const times = [];
  const heaps = [];
  for (let version = 1; version <= edits; version++) {
    const typed = 'Reviews pull requests and SQL queries for security and speed. '.slice(
      0,
      (version % 60) + 1,
    );
    const began = performance.now();
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text: edit(text, `${typed} v${version}`) }],
    });
    await settled();
    times.push(performance.now() - began);
    if (version === edits / 10 || version === edits) heaps.push(await heap());
  }
  connection.dispose();
  child.kill();
  return {
    firstMs,
    scanMs,
    p50: percentile(times, 0.5),
    p95: percentile(times, 0.95),
    heaps,
  };
}
