import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { agentOf } from '../lib/agents.mts';
import { promptOf, writeLayout } from '../lib/run.mts';
import { CARD, CARD_PORT } from '../variations/slips/agents.mts';
import type { Variation } from '../variations/types.mts';
import { agentsToStart, converse, runOnce, startedBy } from './session.mts';
import { DidNotStart, type Observer, type Sight } from './sight.mts';

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Gemini CLI leaves out a project's sub-agent until the user accepts it. This is what it then saves. */
function acceptances(cwd: string, variations: Variation[]): string {
  const accepted = variations
    .filter(({ kind }) => kind === 'agent')
    .flatMap(({ files, subject, intent }) => {
      const name = intent.name ?? basename(subject, '.md');
      if (intent.card) return [[name, intent.card === CARD ? sha256(CARD) : intent.card]];
      const hashAt = (path: string): string => sha256(readFileSync(join(cwd, path), 'utf8'));
      const siblings = (intent.siblings ?? []).flatMap((marker) =>
        Object.keys(files)
          .filter((path) => path.includes(marker))
          .map((path) => [marker, hashAt(path)]),
      );
      return [[name, hashAt(subject)], ...siblings];
    });
  return JSON.stringify({ [cwd]: Object.fromEntries(accepted) });
}

let cardServer: Promise<unknown> | undefined;

function serveCard(): Promise<unknown> {
  const server = createServer((_request, response) =>
    response.writeHead(200, { 'content-type': 'application/json' }).end(CARD),
  );
  return once(server.listen(CARD_PORT, '127.0.0.1').unref(), 'listening');
}

/** Only typing a command shows whether it loaded. */
async function typeCommand(cwd: string, { subject, intent }: Variation): Promise<Sight> {
  const name = subject
    .split('/')
    .slice(2)
    .join(':')
    .replace(/\.\w+$/, '');
  const run = await runOnce('gemini', { cwd, command: agentOf('gemini').ask(`/${name}`) });
  if (run.requests.length === 0) throw new DidNotStart(run);
  const prompt = promptOf(run);
  return {
    prompt,
    skills: [],
    commands: prompt.includes(intent.bodyMarker) ? [{ name, description: '' }] : [],
    started: [{ prompt, tools: [], isUnlimited: true }],
  };
}

export const gemini: Observer = {
  supports: (feature) => feature === 'imports',
  async look(cwd, variations) {
    const command = variations.find(({ kind }) => kind === 'command');
    if (command) return typeCommand(cwd, command);
    await (cardServer ??= serveCard());
    const { sight, asides } = await converse('gemini', {
      cwd,
      prepareHome: (home) =>
        writeLayout(home, { '.gemini/acknowledgments/agents.json': acceptances(cwd, variations) }),
      calls: (prompt) =>
        agentsToStart('gemini', prompt, variations).map((name) => ({
          tool: 'invoke_agent',
          input: { agent_name: name, prompt: 'Go.' },
        })),
      subAgentReply: { tool: 'complete_task', input: { result: 'Done.' } },
    });
    const names = { read: 'read_file', search: 'grep_search', unasked: 'google_web_search' };
    return { ...sight, started: asides.map((request) => startedBy(request, names)) };
  },
};
