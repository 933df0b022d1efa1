import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installOnce, QUIET_INSTALL, ROOT, run } from '../lib/processes.mjs';

const RIVALS = join(ROOT, 'scripts/bench/rivals');
const AGNIX_VERSION = '0.59.3';

/** Installs the other tools, and says how each is run. agnix is a native program that comes as a Python package. */
export function installPeers(scratch) {
  installOnce(RIVALS, () => run('npm', ['ci', ...QUIET_INSTALL], { cwd: RIVALS }));
  const isWindows = process.platform === 'win32';
  const programAt = (name) => join(scratch, 'python', isWindows ? `Scripts/${name}.exe` : `bin/${name}`);
  run(isWindows ? 'python' : 'python3', ['-m', 'venv', join(scratch, 'python')]);
  run(programAt('pip'), ['install', '--quiet', '--disable-pip-version-check', `agnix==${AGNIX_VERSION}`]);
  const skillsRef = pathToFileURL(join(RIVALS, 'node_modules/skills-ref/dist/index.js')).href;
  return {
    agnix: { program: programAt('agnix'), args: ['--format', 'json', '.'] },
    claudelint: {
      args: [
        join(RIVALS, 'node_modules/claude-code-lint/bin/claudelint'),
        'check-all',
        '--no-cache',
        '--format',
        'json',
      ],
    },
    // Its command takes one skill, so its library is called for each in one process.
    'skills-ref': {
      args: [
        '--input-type=module',
        '-e',
        `import { validate } from '${skillsRef}'; import fs from 'fs'; for (const name of fs.readdirSync('.claude/skills')) await validate('.claude/skills/' + name);`,
      ],
    },
  };
}
