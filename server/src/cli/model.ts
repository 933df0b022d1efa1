import { replyCache } from '../model/cache';
import { COMMAND_VARIABLE, commandTransport, splitCommand } from '../model/command';
import { DEFAULT_TIMEOUT_SECONDS, withTimeLimit, type Model } from '../model/model';
import { UserError } from '../support/errors';
import type { Arguments, Flag } from './command';
import { tell } from './output';

export const MODEL: Record<string, Flag> = {
  model: { help: `Ask the command in ${COMMAND_VARIABLE}` },
  timeout: { value: '<seconds>', help: `How long to wait for each reply (${DEFAULT_TIMEOUT_SECONDS})` },
};

/** Undefined without --model. The command comes from the environment, never from the repository. */
export function modelFor(args: Arguments, isNeeded = false): Model | undefined {
  if (!isNeeded && !args.has('model')) return undefined;
  const command = splitCommand(process.env[COMMAND_VARIABLE] ?? '');
  if (command.length === 0)
    throw new UserError(
      `A model needs ${COMMAND_VARIABLE}: a command that reads a prompt on stdin, such as "claude -p".`,
    );
  const ask = withTimeLimit(
    commandTransport(command),
    args.wholeNumber('timeout') ?? DEFAULT_TIMEOUT_SECONDS,
  );
  return {
    id: command.join(' '),
    cache: args.has('dry-run') ? undefined : replyCache(),
    ask(prompt) {
      tell(`Asking ${command[0]}…`);
      return ask(prompt);
    },
  };
}
