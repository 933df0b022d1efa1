import assert from 'node:assert/strict';
import { test } from 'node:test';
import { workersFor } from '../../server/src/cli/check-once';
import { projectOnDisk } from '../support/disk';
import { skill } from '../support/workspace';

const VERBS = ['Reviews', 'Writes', 'Tests', 'Deploys', 'Explains'];
const THINGS = ['invoices', 'release notes', 'queries', 'containers', 'emails', 'diagrams', 'logs'];

test('workers start only for many files, and never take the last core', () => {
  assert.deepEqual(
    [workersFor(100, 8), workersFor(1000, 1), workersFor(1000, 2), workersFor(1000, 8), workersFor(9000, 64)],
    [0, 0, 1, 2, 3],
  );
});

test('the findings and their order are the same on one core, on several, and when the workers fail', (context) => {
  const skills = Array.from({ length: 1050 }, (_, n) => [
    `.claude/skills/s${n}/SKILL.md`,
    skill({
      name: `s${n}`,
      description: `${VERBS[n % 5]} the ${THINGS[n % 7]} of team t${n % 300}x. Use on "job ${n % 500} now".`,
      body: n % 3 ? 'Collect the figures.' : `Read [it](../s${n + 900}/SKILL.md#top-${n}).`,
    }),
  ]);
  const project = projectOnDisk(context, {
    ...Object.fromEntries(skills),
    '~/machine.cjs': `const threads = require('node:worker_threads');
      require('node:os').availableParallelism = () => Number(process.env.CORES);
      threads.Worker = class extends threads.Worker {
        constructor(file, options) {
          super(process.env.FAILS ? file + '.gone' : file, options);
          this.on('message', () => console.error(options.workerData.task));
        }
      };`,
  });
  function checkOn(env, ...flags) {
    const NODE_OPTIONS = `--require ${JSON.stringify(project.at('~/machine.cjs'))}`;
    const { stdout, stderr } = project.cli(['check', '--format', 'json', ...flags], {
      env: { ...env, NODE_OPTIONS },
      maxBuffer: Infinity,
    });
    return { stdout, answered: stderr.split('\n').filter(Boolean).sort() };
  }
  const { stdout } = checkOn({ CORES: '1' }, '--no-cache');
  for (const code of ['trigger/overlap', 'reference/dead-path', 'reference/dead-anchor'])
    assert.ok(stdout.includes(code), code);
  assert.deepEqual(checkOn({ CORES: '4', FAILS: 'yes' }, '--no-cache'), { stdout, answered: [] });
  assert.deepEqual(checkOn({ CORES: '4' }), { stdout, answered: ['index', 'visit'] });
  assert.deepEqual(checkOn({ CORES: '4' }), { stdout, answered: [] });
});
