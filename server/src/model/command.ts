import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import spawn from 'cross-spawn';
import { causeOf, UserError } from '../support/errors';
import { redact } from '../support/secrets';
import { oneLine, quote } from '../support/wording';
import type { Transport } from './model';

export const COMMAND_VARIABLE = 'SKILLWRIGHT_MODEL_COMMAND';
const MOST_REPLY_CHARACTERS = 1_000_000;

/** Words apart by spaces, where quotes keep one together. Nothing else is special, since no shell interprets it. */
export function splitCommand(line: string): string[] {
  return [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((match) => match.slice(1).join(''));
}

export function removeIfFree(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Windows holds a folder while a program that the command started is still in it.
  }
}

export interface Surroundings {
  variables?: Readonly<Record<string, string>>;
  files?: Readonly<Record<string, string>>;
  /** Arguments that depend on the folder. */
  argsIn?: (folder: string) => string[];
}

function scratchFolderWith(files: Surroundings['files'] = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'skillwright-model-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Runs the user's own command in an empty folder, so that it picks up no hooks or settings from the repository. */
export function commandTransport(
  [program = '', ...args]: readonly string[],
  { variables, files, argsIn }: Surroundings = {},
): Transport {
  return (prompt, signal) =>
    new Promise((resolve, reject) => {
      const cwd = scratchFolderWith(files);
      const env = { ...process.env, ...variables };
      // Node's own spawn cannot start a .cmd file, which is how npm installs a program on Windows.
      const child = spawn(program, argsIn?.(cwd) ?? args, {
        cwd,
        env,
        signal,
        killSignal: 'SIGKILL',
        windowsHide: true,
      });
      let reply = '';
      let complaint = '';
      const fail = (cause: string): void => {
        reject(new UserError(`The model command ${quote(program)} ${cause}.`));
        // What it started may hold the pipes open.
        child.stdout.destroy();
        child.stderr.destroy();
        child.kill('SIGKILL');
      };
      child.stdout.setEncoding('utf8').on('data', (text: string) => {
        if ((reply += text).length > MOST_REPLY_CHARACTERS) fail('wrote far more than a reply');
      });
      child.stderr
        .setEncoding('utf8')
        .on('data', (text: string) => (complaint = (complaint + text).slice(-300)));
      child.on('error', (error) => fail(`could not run: ${causeOf(error)}`));
      child.on('close', (code) => {
        removeIfFree(cwd);
        if (code === 0) resolve(reply);
        else fail(`failed with exit code ${code}: ${redact(oneLine(complaint)) || 'it gave no reason'}`);
      });
      // A command that exits without reading is reported by its exit code.
      child.stdin.on('error', () => undefined).end(prompt);
    });
}
