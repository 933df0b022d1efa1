import { setFlagsFromString } from 'node:v8';

// Settings of V8 for a long check. Each comes with its default, since bytecode is cached only under the defaults.

type Setting = [wanted: string, usual: string];

/** Left alone, V8 lets the heap grow to four times what is live. */
export const SMALL_HEAP: Setting[] = [['--heap-growing-percent=30', '--heap-growing-percent=0']];

/** Left alone, its optimising compiler keeps a core busy that a worker could use. Only Node 20 has the second flag. */
export const LESS_COMPILING: Setting[] = [
  ['--no-turbo-inlining', '--turbo-inlining'],
  ...(process.version.startsWith('v20.')
    ? [['--interrupt-budget=300000', '--interrupt-budget=67584'] satisfies Setting]
    : []),
];

export async function withEngineSettings<T>(
  settings: readonly Setting[],
  action: () => Promise<T>,
): Promise<T> {
  for (const [wanted] of settings) setFlagsFromString(wanted);
  try {
    return await action();
  } finally {
    for (const [, usual] of settings) setFlagsFromString(usual);
  }
}
