import { spawnSync, type ChildProcess } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import type { Listing } from '../../hosts/inspection';
import { sum } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { redact } from '../../support/secrets';
import { count, oneLine } from '../../support/wording';

const MOST_MEGABYTES = 64;
const POLL_MS = 100;

export interface Printed {
  stdout: string;
  stderr: string;
}

export interface Launch {
  program: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** A folder for its output. */
  scratch: string;
  seconds: number;
  signal: AbortSignal;
}

/** Most agents are a script that starts the real program. */
function endWithChildren({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform !== 'win32') process.kill(-pid, 'SIGKILL');
    else if (exitCode === null) {
      const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
      spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    }
  } catch {
    // All of them have ended already.
  }
}

/** Throws a `UserError` whose message completes a sentence about the agent. */
export async function runListing({ args, dialogue }: Listing, launch: Launch): Promise<Printed> {
  const { program, cwd, env, scratch, seconds, signal } = launch;
  // Files, since an agent may cut what it writes to a pipe.
  const logs = ['stdout', 'stderr'].map((name) => join(scratch, name));
  const read = (name: keyof Printed): string =>
    stripVTControlCharacters(readFileSync(join(scratch, name), 'utf8'));
  const handles = logs.map((log) => openSync(log, 'w'));
  let child: ChildProcess;
  try {
    child = spawn(program, args, {
      cwd,
      env,
      stdio: [dialogue ? 'pipe' : 'ignore', ...handles],
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
  } finally {
    handles.forEach((handle) => closeSync(handle));
  }
  let failure: Error | undefined;
  child.on('error', (error) => (failure = error));
  // One that exits without reading is reported by its exit code.
  child.stdin?.on('error', () => undefined);
  for (const request of dialogue?.requests ?? []) child.stdin?.write(`${JSON.stringify(request)}\n`);

  const deadline = performance.now() + seconds * 1000;
  try {
    for (;;) {
      await pause(POLL_MS);
      const ending = child.exitCode ?? child.signalCode;
      if (signal.aborted) throw new UserError('was stopped');
      if (failure) throw new UserError(`could not be started: ${causeOf(failure)}`);
      if (sum(logs.map((log) => statSync(log).size)) > MOST_MEGABYTES * 1024 * 1024)
        throw new UserError(`printed more than ${MOST_MEGABYTES} MB, and was stopped`);
      if (ending === 0 || dialogue?.answered.test(read('stdout')))
        return { stdout: read('stdout'), stderr: read('stderr') };
      if (ending !== null) {
        const complaint = oneLine(redact((read('stderr').trim() || read('stdout')).slice(-2000))).slice(-300);
        const how = typeof ending === 'number' ? `failed with exit code ${ending}` : `was ended by ${ending}`;
        throw new UserError(`${how}: ${complaint || 'it gave no reason'}`);
      }
      if (performance.now() > deadline)
        throw new UserError(`did not answer within ${count(seconds, 'second')}, and was stopped`);
    }
  } finally {
    endWithChildren(child);
    child.stdin?.destroy();
  }
}
