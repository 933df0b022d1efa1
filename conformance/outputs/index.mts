import type { AgentId } from '../lib/agents.mts';
import { buildCommand } from '../lib/command.mts';
import type { Part } from '../lib/part.mts';
import { checkAsModel } from './as-model.mts';
import { checkExtras } from './extras.mts';
import { checkFeedback } from './feedback.mts';
import { checkMcp } from './mcp.mts';
import { checkSync } from './sync.mts';

const partOf = (name: string, ...checks: ((host: AgentId) => AsyncIterable<string[]>)[]): Part => ({
  name,
  async run(host) {
    buildCommand();
    const faults: string[] = [];
    for (const check of checks) for await (const found of check(host)) faults.push(...found);
    return faults;
  },
});

/** Runs the agents on what the built command writes, and the command on what they write. */
export const outputsPart = partOf('outputs', checkFeedback, checkSync);

/** Runs the command with each agent that can serve it as a model. */
export const modelsPart = partOf('models', checkAsModel);

/** Has the agents call the tools of the MCP server. */
export const mcpPart = partOf('mcp', checkMcp);

/** Has the agents start a synced server and load a synced command. */
export const extrasPart = partOf('extras', checkExtras);
