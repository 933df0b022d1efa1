// npm run bench -- [folder of real skills] [--only=check,small,large,editing,repository,hook] [--keep]
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies, installOnce, QUIET_INSTALL, run } from '../lib/processes.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, keep: { type: 'boolean' } },
});
installDependencies();
const { buildLibrary, skillsIn, write } = await import('./library.mjs');
const { CLI, CONTENDERS, measure, RIVALS } = await import('./processes.mjs');

installOnce(RIVALS, () => run('npm', ['ci', ...QUIET_INSTALL], { cwd: RIVALS }));
run('npm', ['run', '--silent', 'build']);

const scratch = mkdtempSync(join(tmpdir(), 'skillwright-bench-'));
const sources = positionals[0] ? skillsIn(resolve(process.env.INIT_CWD ?? '.', positionals[0])) : undefined;
const built = new Map();
const library = (size) =>
  built.get(size) ?? built.set(size, buildLibrary(join(scratch, `skills-${size}`), size, sources)).get(size);
const shown = ({ ms, mb }) => `${ms} ms, ${mb} MB`;

/** In turns, so that a slow spell of the machine hits each alike. */
function compared(size) {
  const rounds = Array.from({ length: 5 }, () =>
    Object.values(CONTENDERS).map((args) => measure(scratch, library(size), args, { runs: 1 })),
  );
  const median = (at) =>
    rounds.flatMap((round) => round[at] ?? []).sort((a, b) => a.ms - b.ms)[2] ?? { ms: NaN, mb: NaN };
  return Object.keys(CONTENDERS)
    .map((name, at) => `${name} ${shown(median(at))}`)
    .join('; ');
}

function transcript(megabytes) {
  const path = join(scratch, `${megabytes}.jsonl`);
  const line = (text) =>
    `${JSON.stringify({ type: 'assistant', message: { content: [{ type: 'text', text }] } })}\n`;
  write(path, line('[SKILLWRIGHT-OBSERVATION: pay | missing-step | Round down]'));
  for (let n = 0; n < megabytes; n++) appendFileSync(path, line('Some words. '.repeat(170)).repeat(500));
  return JSON.stringify({ session_id: 's', cwd: library(17), transcript_path: path });
}

const PARTS = {
  check: () => `1,000 skills: ${compared(1000)}`,
  small: () => `17 skills: ${compared(17)}`,
  large: () =>
    `10,000 skills: ${shown(measure(scratch, library(10_000), CONTENDERS.skillwright, { runs: 3 }))}`,
  async editing() {
    const { measureEditing } = await import('./editing.mjs');
    const { firstMs, scanMs, p50, p95, heaps } = await measureEditing(scratch, library(1000), 10_000);
    return `Server on 1,000 skills: open file after ${firstMs} ms, all after ${scanMs} ms; edit p50 ${p50} ms, p95 ${p95} ms; heap after 1,000 and 10,000 edits ${heaps.join(' and ')} MB`;
  },
  repository() {
    for (let n = 0; n < 200_000; n++) write(join(library(10), `src/p${n % 100}/m${n % 10_000}/f${n}.ts`), '');
    return `10 skills among 200,000 files: ${shown(measure(scratch, library(10), CONTENDERS.skillwright))}`;
  },
  hook: () =>
    `Stop hook: ${[2, 50, 200].map((size) => `${size} MB transcript ${shown(measure(scratch, scratch, [CLI, 'hook', 'stop'], { input: transcript(size) }))}`).join('; ')}`,
};

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; ${sources ? `${sources.length} real skills` : 'generated skills'}`,
);
try {
  for (const name of values.only?.split(',') ?? Object.keys(PARTS)) console.log(await PARTS[name]());
} finally {
  if (values.keep) console.log(`The libraries are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}
