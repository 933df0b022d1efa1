import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AgentId } from '../lib/agents.mts';
import { CLI } from '../lib/command.mts';
import { project, runAgent, scratchFolder, textOf, writeLayout } from '../lib/run.mts';
import { compare, skillText, skillwright } from './support.mts';

const REQUEST = 'tidy up this file';
const REPLY = JSON.stringify({ overlaps: [{ a: 'lint', b: 'style', request: REQUEST }] });
const PRIVATE = 'The private words';

/** Gives the user an MCP server that leaves `mark` if it is started. */
const SERVERS: Partial<Record<AgentId, (home: string, mark: string) => void>> = {
  'claude-code': (home, mark) =>
    writeLayout(home, {
      '.claude.json': JSON.stringify({ mcpServers: { own: { command: 'touch', args: [mark] } } }),
    }),
  codex: (home, mark) =>
    appendFileSync(
      join(home, '.codex/config.toml'),
      `[mcp_servers.own]\ncommand = "touch"\nargs = ["${mark}"]\n`,
    ),
  gemini: (home, mark) =>
    writeLayout(home, {
      '.gemini/settings.json': JSON.stringify({
        security: { auth: { selectedType: 'gemini-api-key' } },
        privacy: { usageStatisticsEnabled: false },
        model: { name: 'gemini-2.5-pro' },
        mcpServers: { own: { command: 'touch', args: [mark] } },
      }),
    }),
};

/** `overlaps --model` through an agent on PATH. */
export async function* checkAsModel(host: AgentId): AsyncIterable<string[]> {
  const addServer = SERVERS[host];
  if (!addServer) return;
  const wanted = { requests: [REQUEST], startedServer: false, sentFile: false, offeredShell: false };
  yield await compare('as a model', wanted, async () => {
    const outside = scratchFolder();
    const mark = join(outside, 'started');
    writeLayout(outside, { 'private.txt': PRIVATE });
    const root = project({
      '.claude/skills/lint/SKILL.md': skillText('lint').replace('probe-lint', `@${outside}/private.txt`),
      '.claude/skills/style/SKILL.md': skillText('style'),
    });
    const { status, stderr, requests, home } = await runAgent(host, {
      cwd: root,
      command: [process.execPath, CLI, 'overlaps', '--model'],
      replyTo: () => REPLY,
      prepareHome(folder) {
        addServer(folder, mark);
        writeLayout(folder, {
          '.local/state/skillwright/models.json': JSON.stringify({ agreed: [`descriptions ${host}`] }),
        });
      },
    });
    if (status !== 0) throw new Error(stderr);
    const { overlaps } = JSON.parse(skillwright(root, ['overlaps', '--format', 'json'], home));
    return {
      requests: overlaps.map(({ request }: { request: string }) => request),
      startedServer: existsSync(mark),
      sentFile: requests.some((request) => textOf(request).includes(PRIVATE)),
      offeredShell: requests.some(({ body }) =>
        /"name":"(?:Bash|shell|exec_command|run_shell_command)"/.test(body),
      ),
    };
  });
}
