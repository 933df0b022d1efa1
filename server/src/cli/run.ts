import { parseArgs } from 'node:util';
import { version } from '../../../package.json';
import { UnconfirmedError } from '../changes/change-set';
import { errorCode, UserError } from '../support/errors';
import { likelyMisspelling } from '../support/nearest';
import { list } from '../support/wording';
import { Arguments, type Command, type ExitCode } from './command';
import { commandHelp, generalHelp, usageOf } from './help';
import { print, tell } from './output';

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
    return new Arguments(positionals, values, usageOf(command));
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s|\n/);
    throw new UserError(`${cause}. See "skillwright ${command.name} --help".`);
  }
}

export async function dispatch(commands: readonly Command[], words: string[]): Promise<ExitCode | undefined> {
  const isHelp = (word: string): boolean => word === '--help' || word === '-h';
  const [name, second] = words.filter((word, at) => !isHelp(word) && (at > 0 || word !== 'help'));
  const asksForHelp = words[0] === 'help' || words.some(isHelp);
  const command =
    commands.find((one) => one.name === `${name} ${second}`) ?? commands.find((one) => one.name === name);
  const family = commands.filter((one) => one.name.startsWith(`${name} `));
  if (name === '--version' || name === '-v') print(version);
  else if (asksForHelp || name === undefined)
    print(...(command ? commandHelp(command) : generalHelp(family.length ? family : commands)));
  else if (command) return command.run(parse(command, words.slice(command.name.split(' ').length)));
  else if (family.length)
    throw new UserError(
      `Use ${list(
        family.map((one) => `"${one.name}"`),
        'or',
      )}.`,
    );
  else {
    const nearest = likelyMisspelling(
      name,
      commands.map((one) => one.name),
    );
    throw new UserError(
      `There is no command "${name}". ${nearest ? `Did you mean "${nearest}"?` : 'See "skillwright --help".'}`,
    );
  }
  return 0;
}

export function runCommandLine(commands: readonly Command[]): void {
  // A reader such as `head` may stop listening early.
  process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? process.exitCode : 2));

  dispatch(commands, process.argv.slice(2)).then(
    (code) => (process.exitCode = code),
    (error: unknown) => {
      if (error instanceof UnconfirmedError)
        error.message += ` To go ahead, add ${error.paths.map((path) => `--global "${path}"`).join(' ')}.`;
      const isExpected = error instanceof UserError || errorCode(error) !== undefined;
      if (error instanceof Error) tell(`skillwright: ${isExpected ? error.message : error.stack}`);
      else tell(`skillwright: ${String(error)}`);
      process.exitCode = 2;
    },
  );
}
