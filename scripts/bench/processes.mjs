import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../lib/processes.mjs';
import { write } from './library.mjs';

export const RIVALS = join(ROOT, 'scripts/bench/rivals');
export const CLI = join(ROOT, 'dist/cli.js');

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** The median time of a whole Node process, and its peak memory. */
export function measure(scratch, cwd, args, { runs = 5, input = '' } = {}) {
  const probe = join(scratch, 'probe.cjs');
  const report = join(scratch, 'peak');
  write(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`,
  );
  const env = {
    ...process.env,
    HOME: scratch,
    USERPROFILE: scratch,
    CI: '1',
    NODE_EXTRA_CA_CERTS: '',
    NO_UPDATE_NOTIFIER: '1',
  };
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['-r', probe, ...args], {
      cwd,
      env,
      input,
      maxBuffer: Infinity,
    });
    if ((status !== 0 && status !== 1) || stdout.includes('Validator failed'))
      throw new Error(`${args.join(' ')} failed: ${stderr}`);
    return performance.now() - start;
  });
  return {
    ms: Math.round(percentile(times, 0.5)),
    mb: Math.round(Number(readFileSync(report, 'utf8')) / 1024),
  };
}

const skillsRef = pathToFileURL(join(RIVALS, 'node_modules/skills-ref/dist/index.js')).href;

export const CONTENDERS = {
  skillwright: [CLI, 'check', '--format', 'json'],
  claudelint: [
    join(RIVALS, 'node_modules/claude-code-lint/bin/claudelint'),
    'check-all',
    '--no-cache',
    '--format',
    'json',
  ],
  // Its command takes one skill, so its library is called for each in one process.
  'skills-ref': [
    '--input-type=module',
    '-e',
    `import { validate } from '${skillsRef}'; import fs from 'fs'; for (const name of fs.readdirSync('.claude/skills')) await validate('.claude/skills/' + name);`,
  ],
};
