import type { Command } from './command';

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

export const usageOf = ({ name, takes }: Command): string => (takes ? `${name} ${takes}` : name);

export function generalHelp(commands: readonly Command[]): string[] {
  return [
    'Usage: skillwright <command> [flags]',
    '',
    ...table(commands.map((command) => [usageOf(command), command.summary])),
    '',
    '"skillwright <command> --help" lists the flags. Exit codes: 0 success, 1 errors found, 2 could not run.',
  ];
}

export function commandHelp(command: Command): string[] {
  const flags = Object.entries(command.flags).map(
    ([name, { value, help }]) => [`--${name} ${value ?? ''}`.trim(), help] as const,
  );
  return [`Usage: skillwright ${usageOf(command)} [flags]`, '', `${command.summary}.`, '', ...table(flags)];
}
