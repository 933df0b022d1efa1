import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { agentOf, type AgentId } from '../lib/agents.mts';
import type { Reply, Request } from '../lib/mock.mts';
import { runAgent, type Run, type RunOptions } from '../lib/run.mts';
import type { Ability, Variation } from '../variations/types.mts';
import { AGENT_LISTINGS, entriesIn, SKILL_LISTINGS, stringsOf } from './listings.mts';
import { DidNotStart, type Sight, type Started } from './sight.mts';

/** Tells the main conversation from those of sub-agents. */
const TASK = 'Begin the main task.';

/** These only shorten the start: Copilot CLI unpacks itself once, and Gemini CLI does not start twice. */
const QUICK_START: Partial<Record<AgentId, Record<string, string>>> = {
  'copilot-cli': { XDG_CACHE_HOME: join(tmpdir(), 'copilot-cache') },
  gemini: { GEMINI_CLI_NO_RELAUNCH: 'true' },
};

export async function runOnce(host: AgentId, options: RunOptions): Promise<Run> {
  const run = await runAgent(host, { ...options, variables: { ...QUICK_START[host], ...options.variables } });
  rmSync(run.home, { recursive: true, force: true, maxRetries: 3 });
  if (run.status === null) throw new Error(`${host} ran out of time.`);
  return run;
}

export interface Script extends Omit<RunOptions, 'command' | 'replyTo'> {
  flags?: string[];
  /** The tools that the model calls, given the first request. */
  calls?: (prompt: string) => Reply[];
  subAgentReply?: Reply;
}

export interface Session {
  run: Run;
  sight: Sight;
  /** The requests that are not part of the main conversation. */
  asides: Request[];
}

export async function converse(host: AgentId, script: Script): Promise<Session> {
  const isMain = ({ body }: Request): boolean => body.includes(TASK) && body.includes('"tools"');
  let calls: Reply[] | undefined;
  const run = await runOnce(host, {
    ...script,
    command: [...agentOf(host).ask(TASK), ...(script.flags ?? [])],
    replyTo(request) {
      if (!isMain(request)) return script.subAgentReply ?? 'Done.';
      calls ??= script.calls?.(stringsOf(request)) ?? [];
      return calls.shift() ?? 'Done.';
    },
  });
  const main = run.requests.filter(isMain);
  if (main.length === 0) throw new DidNotStart(run);
  if (calls?.length) throw new Error(`${host} stopped before the last tool call: ${run.stderr}`);
  const prompt = stringsOf(main[0]);
  const laterPrompt = stringsOf(main.at(-1));
  const sight = {
    prompt,
    laterPrompt,
    skills: entriesIn(prompt, SKILL_LISTINGS[host]),
    laterSkills: entriesIn(laterPrompt, SKILL_LISTINGS[host]),
    agents: entriesIn(prompt, AGENT_LISTINGS[host]),
  };
  return { run, sight, asides: run.requests.filter((request) => !isMain(request)) };
}

/** The listed names of the local sub-agents under test. */
export function agentsToStart(host: AgentId, prompt: string, variations: Variation[]): string[] {
  const markers = variations
    .filter(({ kind, intent }) => kind === 'agent' && !intent.card)
    .map(({ intent }) => intent.marker);
  return entriesIn(prompt, AGENT_LISTINGS[host])
    .filter(({ name, description }) => markers.some((marker) => (name + description).includes(marker)))
    .map(({ name }) => name);
}

interface Tool {
  name?: string;
  function?: Tool;
  functionDeclarations?: Tool[];
}

export function startedBy(request: Request, names: Record<Ability | 'unasked', string>): Started {
  const { tools = [] } = JSON.parse(request.body) as { tools?: Tool[] };
  const given = tools
    .flatMap((tool) => tool.functionDeclarations ?? [tool.function ?? tool])
    .map(({ name }) => name);
  return {
    prompt: stringsOf(request),
    tools: (['read', 'search'] as const).filter((ability) => given.includes(names[ability])),
    isUnlimited: given.includes(names.unasked),
  };
}
