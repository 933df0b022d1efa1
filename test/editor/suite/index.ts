import { renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { tests } from './harness';
import './diagnostics';
import './editing';
import './refine';
import './loop';
import './library';
import './recovery';

const PATIENCE_MS = 90_000;

/** The entry for `@vscode/test-electron`. */
export async function run() {
  const results = [];
  for (const [name, body] of tests) {
    const hung = sleep(PATIENCE_MS, 'It hung.', { ref: false });
    const ended = body().then(
      () => undefined,
      (error) => String(error.stack ?? error),
    );
    results.push({ name, error: await Promise.race([ended, hung]) });
  }
  const file = process.env.SKILLWRIGHT_SUITE_RESULTS;
  writeFileSync(`${file}.part`, JSON.stringify(results));
  renameSync(`${file}.part`, file);
}

/** The entry for code-server, where this bundle is an extension. */
export function activate() {
  void run();
}
