import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CONFORMANCE } from '../lib/isolation.mts';

export interface Result {
  name: string;
  ok: boolean;
  detail: string;
}

/** Runs the built command, and returns what it printed to stdout. */
export function skillwright(cwd: string, args: string[], home = process.env.HOME): string {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(CONFORMANCE, '../dist/cli.js'), ...args],
    {
      cwd,
      env: { ...process.env, HOME: home },
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(`"skillwright ${args.join(' ')}" exited with ${status}: ${stderr}`);
  return stdout;
}

export const skillText = (name: string, fields = '', body = 'Follow the steps.'): string =>
  `---\nname: ${name}\ndescription: Use for probe-${name}.\n${fields}---\n\n${body}\n`;

/** A check that throws has failed, and the others still run. */
export async function compare(name: string, wanted: object, observe: () => Promise<object>): Promise<Result> {
  try {
    const [expected, seen] = [wanted, await observe()].map((value) => JSON.stringify(value));
    const ok = seen === expected;
    return { name, ok, detail: ok ? `${seen}` : `${seen}, not ${expected}` };
  } catch (error) {
    return { name, ok: false, detail: String(error) };
  }
}
