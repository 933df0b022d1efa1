import { AGENT_PROGRAMS, agentsOnPath } from '../model/agents';
import { replyCache } from '../model/cache';
import { COMMAND_VARIABLE, commandTransport, splitCommand } from '../model/command';
import { hasAgreed, questionFor, recordAgreement, type Purpose } from '../model/consent';
import { DEFAULT_TIMEOUT_SECONDS, withTimeLimit, type Model, type Transport } from '../model/model';
import { UserError } from '../support/errors';
import { list } from '../support/wording';
import { agrees } from './ask';
import type { Arguments, Flag } from './command';
import { tell } from './output';
import type { Project } from './project';

export const MODEL: Record<string, Flag> = {
  model: { help: `Ask the command in ${COMMAND_VARIABLE}, or else an agent on PATH` },
  timeout: { value: '<seconds>', help: `How long to wait for each reply (${DEFAULT_TIMEOUT_SECONDS})` },
};

const SET_COMMAND = `${COMMAND_VARIABLE} to a command that reads a prompt on stdin`;

/** The command comes from the environment and an agent from PATH, never from the repository. */
async function chosen(
  project: Project,
  purpose: Purpose,
): Promise<{ id: string; label: string; transport: Transport }> {
  const command = splitCommand(process.env[COMMAND_VARIABLE] ?? '');
  if (command[0]) return { id: command.join(' '), label: command[0], transport: commandTransport(command) };
  const agents = agentsOnPath([project.files.root]);
  const agreed = agents.find(({ id }) => hasAgreed(id, purpose));
  if (agreed) return agreed;
  if (!agents[0])
    throw new UserError(
      `No model was found. Put ${list(AGENT_PROGRAMS, 'or')} on PATH, or set ${SET_COMMAND}.`,
    );
  if (!process.stdin.isTTY)
    throw new UserError(
      `${agents[0].label} was found, but needs your permission. Run this once in a terminal, or set ${SET_COMMAND}.`,
    );
  for (const agent of agents) {
    if (!(await agrees(questionFor(agent.label, purpose)))) continue;
    recordAgreement(agent.id, purpose);
    return agent;
  }
  throw new UserError('No model was asked.');
}

export async function modelFor(
  project: Project,
  args: Arguments,
  purpose: Purpose,
  cancelled?: AbortSignal,
): Promise<Model> {
  const seconds = args.wholeNumber('timeout') ?? DEFAULT_TIMEOUT_SECONDS;
  const { id, label, transport } = await chosen(project, purpose);
  const ask = withTimeLimit(transport, seconds, cancelled);
  return {
    id,
    cache: args.has('dry-run') ? undefined : replyCache(),
    ask(prompt) {
      tell(`Asking ${label}…`);
      return ask(prompt);
    },
  };
}
