import { createInterface } from 'node:readline/promises';
import { inert } from './output';

/** Undefined when the input ends. */
export async function ask(question: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once('close', () => resolve(undefined)));
  const answer = await Promise.race([terminal.question(inert(question)).catch(() => undefined), closed]);
  terminal.close();
  return answer?.trim().toLowerCase();
}

export const agrees = async (question: string): Promise<boolean> =>
  /^y(?:es)?$/.test((await ask(`${question} [y/N] `)) ?? '');
