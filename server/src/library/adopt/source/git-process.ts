import { execFile, spawn, type ChildProcessByStdio } from 'node:child_process';
import { join as joinNative } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { promisify } from 'node:util';
import { isRecord } from '../../../support/collections';
import { errorCode, UserError } from '../../../support/errors';
import { oneLine } from '../../../support/wording';

const PATIENCE_MS = 120_000;
const MOST_OUTPUT_BYTES = 100 * 1024 * 1024;
/** Set inside a git hook, where they would turn our commands on the user's own repository. */
const OF_ANOTHER_REPOSITORY =
  /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|NAMESPACE|SHALLOW_FILE|\w*OBJECT_DIRECTOR\w+)$/i;

const environment = (): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_ANOTHER_REPOSITORY.test(name))),
  GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file',
  // A repository on disk that lacks an object would otherwise run what its config names to fetch it.
  GIT_NO_LAZY_FETCH: '1',
  GIT_NO_REPLACE_OBJECTS: '1',
  GIT_TERMINAL_PROMPT: '0',
});

/** Runs git in a folder of our own, and gives what it prints. */
export async function git(folder: string, ...args: string[]): Promise<string> {
  const settings = ['-c', `core.hooksPath=${joinNative(folder, 'no-hooks')}`, '-c', 'maintenance.auto=false'];
  try {
    const { stdout } = await promisify(execFile)('git', [...settings, ...args], {
      cwd: folder,
      env: environment(),
      timeout: PATIENCE_MS,
      maxBuffer: MOST_OUTPUT_BYTES,
    });
    return stdout;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw new UserError('git is not installed');
    if (isRecord(error) && error.killed === true) throw new UserError('git did not finish in two minutes');
    const complaint = isRecord(error) && typeof error.stderr === 'string' ? oneLine(error.stderr) : '';
    throw complaint ? new UserError(complaint) : error;
  }
}

/** Reads blobs as they were committed, through one process. No attribute, filter or setting applies. */
export class BlobReader {
  readonly #process: ChildProcessByStdio<Writable, Readable, null>;
  readonly #output: AsyncIterator<Buffer, undefined>;
  readonly #closed: Promise<unknown>;
  #last: Promise<unknown> = Promise.resolve();

  constructor(repository: string) {
    this.#process = spawn('git', ['--git-dir=.', 'cat-file', '--batch'], {
      cwd: repository,
      env: environment(),
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    this.#closed = new Promise((resolve) => this.#process.once('exit', resolve).once('error', resolve));
    // If git has gone, the end of its output reports that.
    this.#process.stdin.on('error', () => undefined);
    this.#output = this.#process.stdout[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  read(id: string, size: number): Promise<Buffer> {
    const result = this.#last.then(() => this.#ask(id, size));
    this.#last = result;
    return result;
  }

  async close(): Promise<void> {
    this.#process.stdin.end();
    this.#process.stdout.destroy();
    await this.#closed;
  }

  async #ask(id: string, size: number): Promise<Buffer> {
    const header = `${id} blob ${size}\n`;
    const parts: Buffer[] = [];
    this.#process.stdin.write(`${id}\n`);
    for (let received = 0; received <= header.length + size;) {
      const { value } = await this.#output.next();
      if (!value || (received === 0 && !header.startsWith(value.toString('latin1', 0, header.length))))
        throw new UserError('git could not read it');
      parts.push(value);
      received += value.length;
    }
    return Buffer.concat(parts).subarray(header.length, header.length + size);
  }
}
