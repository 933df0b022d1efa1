import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Verification } from '../server/src/protocol.ts';
import { AGENT_IDS } from './lib/agents.mts';
import { buildCommand, CLI } from './lib/command.mts';
import { isIsolated } from './lib/isolation.mts';
import type { Part } from './lib/part.mts';
import { project, runAgent, scratchFolder, writeLayout } from './lib/run.mts';
import { markerLayout } from './marker-project.mts';

interface Result {
  name: string;
  faults: readonly string[];
  /** Undefined where it is about the run as a whole. */
  host?: string;
}

const skill = (name: string, fields = ''): string =>
  `---\nname: ${name}\ndescription: Use for ${name}.\n${fields}---\nBody.\n`;

const LIBRARY = {
  '.agents/skills/broken/SKILL.md': 'No frontmatter.\n',
  '.agents/skills/twin/SKILL.md': skill('twin'),
  '.claude/skills/twin/SKILL.md': skill('twin'),
  '.claude/skills/folder/SKILL.md': skill('renamed'),
  '.claude/skills/two words/SKILL.md': skill('spaced'),
  '.claude/skills/hidden/SKILL.md': skill('hidden', 'user-invocable: false\n'),
  '.claude/skills/scoped/SKILL.md': skill('scoped', 'paths: "src/**"\n'),
  '.claude/commands/git/push.md': 'Push the branch.\n',
  '.claude/agents/file.md': skill('helper'),
  '.claude/agents/nameless.md': '---\ndescription: Helps.\n---\n',
  '.opencode/skills/own/SKILL.md': skill('own'),
  'store/linked/SKILL.md': skill('linked'),
  '.agents/skills/linked': { link: '../../store/linked' },
  '.claude/skills/linked': { link: '../../store/linked' },
};

function trust(home: string, root: string): void {
  writeLayout(home, {
    '.claude.json': JSON.stringify({ projects: { [root]: { hasTrustDialogAccepted: true } } }),
    '.gemini/trustedFolders.json': JSON.stringify({ [root]: 'TRUST_FOLDER' }),
    '.copilot/config.json': JSON.stringify({ trustedFolders: [root] }),
    '.codex/AGENTS.md': '',
  });
  appendFileSync(join(home, '.codex/config.toml'), `[projects."${root}"]\ntrust_level = "trusted"\n`);
}

/** Runs the built command behind a proxy that notes each connection and lets none through. */
async function runVerify(
  root: string,
): Promise<{ status: unknown; found: Verification; connections: string[] }> {
  const connections: string[] = [];
  const proxy = createServer((socket) => {
    socket.on('error', () => undefined);
    socket.once('data', (data) => {
      connections.push(String(data).split('\r')[0] ?? '');
      socket.destroy();
    });
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const HOME = scratchFolder();
  trust(HOME, root);
  try {
    const child = spawn(process.execPath, [CLI, 'verify', '--format', 'json'], {
      cwd: root,
      env: { ...process.env, HOME, HTTP_PROXY: url, HTTPS_PROXY: url },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    return { status, found: JSON.parse(stdout) as Verification, connections };
  } finally {
    proxy.close();
  }
}

const none = (name: string, faults: readonly string[], host?: string): Result => ({ name, faults, host });

/** `skillwright verify` with the real agents, in a trusted project that is full of things to start. */
async function checkVerify(): Promise<Result[]> {
  if (!isIsolated()) throw new Error('Call isolate() before running an agent.');
  buildCommand();
  const markers = scratchFolder();
  const root = project({ ...markerLayout(markers), ...LIBRARY });
  const listing = (): string[] =>
    execFileSync('find', ['.', '-printf', '%p %T@\n'], { cwd: root, encoding: 'utf8' }).split('\n');
  const before = listing();
  const { status, found, connections } = await runVerify(root);
  const started = readdirSync(markers);
  const written = listing().filter((line) => !before.includes(line));
  // Without this, an empty folder of markers might only mean that they do not work.
  await runAgent('claude-code', { cwd: root });

  const asked = found.agents.filter((agent) => agent.status !== 'left-out');
  const results = found.files.flatMap(({ path, results }) => results.map((result) => ({ path, ...result })));
  const loadsLinked = (host: string): boolean =>
    results.some(
      (one) => one.host === host && one.path === 'store/linked/SKILL.md' && one.actual === 'loaded',
    );
  const dangerous = Object.keys(markerLayout(markers)).filter((path) =>
    /^\.(?:claude|agents).*(?:evaluated|hooked|served)/.test(path),
  );
  return [
    none('asks every agent', asked.length === AGENT_IDS.length ? [] : [`it asked ${asked.length}`]),
    ...asked.map(({ host, label, message }) =>
      none(`${label} lists a linked skill`, loadsLinked(host) ? [] : [message], host),
    ),
    ...asked.map(({ host }) =>
      none(
        'agrees with the agent',
        results
          .filter((one) => one.host === host && one.disagrees)
          .map(({ actual, path }) => `${actual} ${path}`),
        host,
      ),
    ),
    none(
      'exits with 1 only for a disagreement',
      status === Number(results.some(({ disagrees }) => disagrees)) ? [] : [`exit code ${String(status)}`],
    ),
    none(
      'withholds frontmatter that can run',
      dangerous.filter((path) => !found.withheld.some((one) => one.path === path)),
    ),
    none('starts nothing of the project', started),
    none('writes nothing into the project', written),
    none('opens no connection', connections),
    none('the markers fire in an ordinary session', readdirSync(markers).length ? [] : ['none did']),
  ];
}

let checked: Promise<Result[]> | undefined;

/** One run of the command asks every agent, so the hosts share it. */
export const verifyPart: Part = {
  name: 'verify',
  async run(id) {
    checked ??= checkVerify();
    return (await checked)
      .filter(({ host = id, faults }) => host === id && faults.length > 0)
      .map(({ name, faults }) => `"${name}" failed: ${faults.join('; ')}`);
  },
};
