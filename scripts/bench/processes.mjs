import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { write } from './library.mjs';

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export const environmentIn = (scratch) => ({
  ...process.env,
  HOME: scratch,
  USERPROFILE: scratch,
  XDG_CACHE_HOME: join(scratch, 'cache'),
  CI: '1',
  DO_NOT_TRACK: '1',
  // Node would read the certificates at each start.
  NODE_EXTRA_CA_CERTS: '',
  NO_UPDATE_NOTIFIER: '1',
});

export const emptyCache = (scratch) => rmSync(join(scratch, 'cache'), { recursive: true, force: true });

/** The time of a whole process, and for Node its peak memory. */
function measure(scratch, cwd, { program = process.execPath, args, input = '', before }) {
  const probe = join(scratch, 'probe.cjs');
  const report = join(scratch, 'peak');
  const isNode = program === process.execPath;
  write(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`,
  );
  before?.();
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, isNode ? ['-r', probe, ...args] : args, {
    cwd,
    env: environmentIn(scratch),
    input,
    maxBuffer: Infinity,
  });
  const ms = performance.now() - start;
  if ((status !== 0 && status !== 1) || stdout.includes('Validator failed'))
    throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return { ms, mb: isNode ? Number(readFileSync(report, 'utf8')) / 1024 : NaN };
}

/** The medians of each of `runs`, by its name. They take turns, so that a slow spell of the machine hits each alike. */
export function measureInTurns(scratch, cwd, runs, rounds) {
  const results = Array.from({ length: rounds }, () =>
    Object.values(runs).map((run) => measure(scratch, run.cwd ?? cwd, run)),
  );
  const median = (at, key) =>
    Math.round(
      percentile(
        results.map((round) => round[at]?.[key]),
        0.5,
      ),
    );
  return Object.fromEntries(
    Object.keys(runs).map((name, at) => [name, { ms: median(at, 'ms'), mb: median(at, 'mb') }]),
  );
}
