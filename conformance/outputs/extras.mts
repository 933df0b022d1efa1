import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AGENT_IDS, agentOf, type AgentId } from '../lib/agents.mts';
import { project, runAgent, textOf } from '../lib/run.mts';
import { compare, skillwright } from './support.mts';

/** An MCP server that notes what it was started with once an agent greets it. */
const SERVER = `
const [, , log, argument] = process.argv;
require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, method, params } = JSON.parse(line);
  if (id === undefined) return;
  const { PROBE_PLAIN, PROBE_TOKEN } = process.env;
  const isGreeting = method === 'initialize';
  if (isGreeting) require('node:fs').writeFileSync(log, JSON.stringify([argument, PROBE_PLAIN, PROBE_TOKEN]));
  const result = isGreeting
    ? { protocolVersion: params.protocolVersion, capabilities: { tools: {} }, serverInfo: { name: 'probe', version: '1' } }
    : { tools: [] };
  const reply = isGreeting || method === 'tools/list' ? { result } : { error: { code: -32601, message: 'Unknown' } };
  console.log(JSON.stringify({ jsonrpc: '2.0', id, ...reply }));
});
`;
const COMMAND = '---\ndescription: Use for probe-greet.\n---\n\nSay "probe-body" to $ARGUMENTS now.\n';
const EXPANDED = 'Say "probe-body" to Ada now.';

/** How each agent starts the command, and what its model must then be sent. Codex has no commands. */
const USES: Partial<Record<AgentId, { command: string[]; sends: string }>> = {
  'claude-code': { command: agentOf('claude-code').ask('/greet Ada'), sends: EXPANDED },
  gemini: { command: agentOf('gemini').ask('/greet Ada'), sends: EXPANDED },
  opencode: { command: ['opencode', 'run', '--pure', '--command', 'greet', 'Ada'], sends: EXPANDED },
  // It lists a command among its skills.
  'copilot-cli': { command: agentOf('copilot-cli').ask('hi'), sends: 'probe-greet' },
};

/** The agent starts a synced server with its variable filled in, and loads a synced command. */
export async function* checkExtras(host: AgentId): AsyncIterable<string[]> {
  const use = USES[host];
  const wanted = { server: ['two words', 'plain', 'from-shell'], hasCommand: use && true };
  yield await compare('commands and servers', wanted, async () => {
    const folder = project({ 'server.cjs': SERVER });
    const log = join(folder, 'started.json');
    const probe = {
      command: 'node',
      args: [join(folder, 'server.cjs'), log, 'two words'],
      env: { PROBE_PLAIN: 'plain', PROBE_TOKEN: '${PROBE_TOKEN}' },
    };
    const root = project({
      'source/commands/greet.md': COMMAND,
      'source/mcp.json': JSON.stringify({ mcpServers: { probe } }),
    });
    skillwright(root, [
      'sync',
      '--from',
      'source',
      '--to',
      AGENT_IDS.join(),
      '--include',
      'commands,servers',
    ]);
    const trust = `[projects.${JSON.stringify(root)}]\ntrust_level = "trusted"\n`;
    // Codex starts its servers in the background, so its turn must last until then.
    let pauses = host === 'codex' ? 40 : 0;
    const pause = { tool: 'exec', input: 'await new Promise((done) => setTimeout(done, 500));' };
    const { status, stderr, requests } = await runAgent(host, {
      cwd: root,
      command: use?.command,
      replyTo: () => (!existsSync(log) && pauses-- > 0 ? pause : 'Done.'),
      variables: { PROBE_TOKEN: 'from-shell' },
      prepareHome: (home) => host === 'codex' && appendFileSync(join(home, '.codex/config.toml'), trust),
    });
    if (status !== 0) throw new Error(stderr);
    return {
      server: existsSync(log) && JSON.parse(readFileSync(log, 'utf8')),
      hasCommand: use && requests.some((request) => textOf(request).includes(use.sends)),
    };
  });
}
