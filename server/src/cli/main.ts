#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { version } from '../../../package.json';
import { UserError, errorCode } from '../support/errors';
import { likelyMisspelling } from '../support/nearest';
import { Arguments, type Command, type ExitCode } from './command';
import { check } from './commands/check';
import { feedback } from './commands/feedback';
import { lsp } from './commands/lsp';
import { refine } from './commands/refine';
import { routeCommand } from './commands/route';
import { test } from './commands/test';
import { undo } from './commands/undo';
import { commandHelp, generalHelp } from './help';
import { print, tell } from './output';

const COMMANDS: Command[] = [check, routeCommand, test, feedback, refine, undo, lsp];

function parse(command: Command, args: string[]): Arguments {
  const options = Object.entries(command.flags).map(
    ([name, { value, repeats = false }]) =>
      [name, { type: value ? 'string' : 'boolean', multiple: repeats }] as const,
  );
  try {
    const allowPositionals = command.takes !== undefined;
    const { values, positionals } = parseArgs({
      args,
      options: Object.fromEntries(options),
      allowPositionals,
    });
    return new Arguments(positionals, values);
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s|\n/);
    throw new UserError(`${cause}. See "skillwright ${command.name} --help".`);
  }
}

async function main([name = 'help', ...rest]: string[]): Promise<ExitCode | undefined> {
  const isHelp = (word: string): boolean => word === '--help' || word === '-h';
  const asksForHelp = name === 'help' || isHelp(name);
  const command = COMMANDS.find((one) => one.name === (asksForHelp ? rest[0] : name));
  if (name === '--version' || name === '-v') print(version);
  else if (asksForHelp || (command && rest.some(isHelp)))
    print(...(command ? commandHelp(command) : generalHelp(COMMANDS)));
  else if (command) return command.run(parse(command, rest));
  else {
    const nearest = likelyMisspelling(
      name,
      COMMANDS.map((one) => one.name),
    );
    throw new UserError(
      `There is no command "${name}". ${nearest ? `Did you mean "${nearest}"?` : 'See "skillwright --help".'}`,
    );
  }
  return 0;
}

// A reader such as `head` may stop listening early.
process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? process.exitCode : 2));

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    const isExpected = error instanceof UserError || errorCode(error) !== undefined;
    tell(
      `skillwright: ${error instanceof Error ? (isExpected ? error.message : error.stack) : String(error)}`,
    );
    process.exitCode = 2;
  },
);
