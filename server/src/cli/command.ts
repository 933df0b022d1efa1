import { UserError } from '../support/errors';

export type ExitCode = 0 | 1 | 2;

export interface Flag {
  /** How help shows the value, for a flag that takes one. */
  value?: string;
  repeats?: boolean;
  help: string;
}

export class Arguments {
  constructor(
    readonly positionals: readonly string[],
    private readonly values: Readonly<Record<string, unknown>>,
    private readonly usage: string,
  ) {}

  has(flag: string): boolean {
    return this.values[flag] !== undefined;
  }

  texts(flag: string): string[] {
    return [this.values[flag]].flat().filter((value) => typeof value === 'string');
  }

  text(flag: string): string | undefined {
    return this.texts(flag).at(-1);
  }

  required(index: number): string {
    const given = this.positionals[index];
    if (given === undefined) throw new UserError(`An argument is missing. Usage: skillwright ${this.usage}`);
    return given;
  }

  wholeNumber(flag: string): number | undefined {
    const given = this.text(flag);
    if (given !== undefined && !/^\d+$/.test(given))
      throw new UserError(`--${flag} must be a whole number, not "${given}".`);
    return given === undefined ? undefined : Number(given);
  }

  /** The first of `choices` is the default. */
  choice<T extends string>(flag: string, choices: readonly [T, ...T[]]): T {
    const given = this.text(flag) ?? choices[0];
    const choice = choices.find((one) => one === given);
    if (!choice) throw new UserError(`--${flag} must be one of ${choices.join(', ')}, not "${given}".`);
    return choice;
  }

  get wantsJson(): boolean {
    return this.choice('format', ['text', 'json']) === 'json';
  }
}

export interface Command {
  name: string;
  /** How help shows the positional arguments. A command without this takes none. */
  takes?: string;
  summary: string;
  flags: Record<string, Flag>;
  run(args: Arguments): ExitCode | Promise<ExitCode | undefined>;
}

export const FORMAT: Record<string, Flag> = {
  format: { value: 'text|json', help: 'How to print the result' },
};
export const DRY_RUN: Record<string, Flag> = {
  'dry-run': { help: 'Show what would be written, and write nothing' },
};

export const GLOBAL: Record<string, Flag> = {
  global: { value: '<file>', repeats: true, help: 'Allow writing to this file outside the project' },
};
