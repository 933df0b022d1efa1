import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { agentOf, type AgentId } from './agents.mts';
import { isIsolated } from './isolation.mts';
import { startMock, type Reply, type Request } from './mock.mts';

export type Layout = Record<string, string | Uint8Array | { link: string }>;

export const scratchFolder = (): string => mkdtempSync(join(tmpdir(), 'run-'));

export function writeLayout(root: string, layout: Layout): void {
  for (const [path, content] of Object.entries(layout)) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content === 'object' && 'link' in content) symlinkSync(content.link, file);
    else writeFileSync(file, content);
  }
}

/** A throwaway git project. */
export function project(layout: Layout): string {
  const root = scratchFolder();
  execFileSync('git', ['init', '-q'], { cwd: root });
  writeLayout(root, layout);
  return root;
}

export interface RunOptions {
  cwd: string;
  /** The default is to send the prompt "hi". */
  command?: string[];
  /** The default is a new one. */
  home?: string;
  /** Changes the agent's files in the home folder, after those that name the mock are written. */
  prepareHome?: (home: string) => void;
  variables?: Record<string, string>;
  replyTo?: (request: Request) => Reply;
  seconds?: number;
}

export interface Run {
  /** Null if it ran out of time. */
  status: number | null;
  stdout: string;
  stderr: string;
  requests: Request[];
  home: string;
}

export async function runAgent(id: AgentId, options: RunOptions): Promise<Run> {
  if (!isIsolated()) throw new Error('Call isolate() before running an agent.');
  const agent = agentOf(id);
  const { cwd, home = scratchFolder(), command = agent.ask('hi'), seconds = 240 } = options;
  const mock = await startMock(options.replyTo);
  writeLayout(home, agent.settings?.(mock.url) ?? {});
  options.prepareHome?.(home);
  // Files, since OpenCode cuts what it writes to a pipe.
  const logs = scratchFolder();
  const outputs = ['stdout', 'stderr'].map((name) => openSync(join(logs, name), 'w'));
  const { PATH, TMPDIR } = process.env;
  const [program = '', ...args] = command;
  try {
    const child = spawn(program, args, {
      cwd,
      env: { PATH, TMPDIR, HOME: home, ...agent.variables(mock.url), ...options.variables },
      stdio: ['ignore', ...outputs],
      timeout: seconds * 1000,
      killSignal: 'SIGKILL',
    });
    const [status] = (await once(child, 'exit')) as [number | null];
    const read = (name: string): string => readFileSync(join(logs, name), 'utf8');
    return { status, stdout: read('stdout'), stderr: read('stderr'), requests: mock.requests, home };
  } finally {
    outputs.forEach((output) => closeSync(output));
    mock.close();
  }
}

/** Every string in a request, so that a search need not know the protocol or undo JSON's escapes. */
export function textOf({ body }: Request): string {
  const strings: string[] = [];
  JSON.parse(body, (_key, value: unknown) => {
    if (typeof value === 'string') strings.push(value);
    return value;
  });
  return strings.join('\n');
}

/** The largest request is the one that holds the listing and the instructions. */
export function promptOf({ requests }: Run): string {
  const [largest] = requests.toSorted((a, b) => b.body.length - a.body.length);
  return largest ? textOf(largest) : '';
}
