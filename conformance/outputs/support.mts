import { spawnSync } from 'node:child_process';
import { CLI } from '../lib/command.mts';

/** Runs the built command, and returns what it printed to stdout. */
export function skillwright(cwd: string, args: string[], home = process.env.HOME): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...process.env, HOME: home },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`"skillwright ${args.join(' ')}" exited with ${status}: ${stderr}`);
  return stdout;
}

export const skillText = (name: string, fields = '', body = 'Follow the steps.'): string =>
  `---\nname: ${name}\ndescription: Use for probe-${name}.\n${fields}---\n\n${body}\n`;

/** Returns a line if what is seen is not what is wanted. A check that throws has failed, and the others still run. */
export async function compare(
  name: string,
  wanted: object,
  observe: () => Promise<object>,
): Promise<string[]> {
  try {
    const seen = JSON.stringify(await observe());
    return seen === JSON.stringify(wanted) ? [] : [`${name}: saw ${seen}, not ${JSON.stringify(wanted)}`];
  } catch (error) {
    return [`${name}: ${String(error)}`];
  }
}
