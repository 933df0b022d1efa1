// npm run bench -- [folder of real skills] [--only=check,small,hook,editing,large,repository] [--keep]
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies, ROOT, run } from '../lib/processes.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, keep: { type: 'boolean' } },
});
installDependencies();
const { buildLibrary, skillFilesIn, skillsIn, withTyped, write } = await import('./library.mjs');
const { emptyCache, measureInTurns } = await import('./processes.mjs');
const { installPeers } = await import('./peers.mjs');

run('npm', ['run', '--silent', 'build']);

const CLI = join(ROOT, 'dist/cli.js');
const scratch = mkdtempSync(join(tmpdir(), 'skillwright-bench-'));
const sources = positionals[0] ? skillsIn(resolve(process.env.INIT_CWD ?? '.', positionals[0])) : undefined;
const built = new Map();
const library = (size) =>
  built.get(size) ?? built.set(size, buildLibrary(join(scratch, `skills-${size}`), size, sources)).get(size);
let installed;
const peers = () => (installed ??= installPeers(scratch));

const warm = { args: [CLI, 'check', '--format', 'json'] };
const cold = { ...warm, before: () => emptyCache(scratch) };
write(join(scratch, 'nothing.js'), '');
const bare = { args: [join(scratch, 'nothing.js')] };

/** Prints the results, and returns them. */
function compared(title, root, runs, rounds) {
  const results = measureInTurns(scratch, root, runs, rounds);
  console.log(`\n${title}`);
  for (const [name, { ms, mb }] of Object.entries(results))
    console.log(`  ${name}: ${ms} ms${mb ? `, ${mb} MB` : ''}`);
  return results;
}

function target(name, value, most, unit = '×') {
  const shown = Number(value.toPrecision(3));
  console.log(`  ${value <= most ? 'MET' : 'MISSED'} ${name}: ${shown} ${unit}, of at most ${most}`);
}

/** Each round changes another skill. */
function afterEdit(size, edit, share) {
  const files = skillFilesIn(library(size));
  let round = 0;
  return {
    ...warm,
    before() {
      const file = files[Math.floor(((++round * 0.137 + share) % 1) * files.length)] ?? '';
      write(file, edit(readFileSync(file, 'utf8')));
    },
  };
}

/** The script that set-up copies into a project. */
function hookOn(megabytes, marker = '[SKILLWRIGHT-OBSERVATION: pay | missing-step | Round down]') {
  const path = join(scratch, `${megabytes}-${marker.length}.jsonl`);
  const line = (text) =>
    `${JSON.stringify({ type: 'assistant', message: { content: [{ type: 'text', text }] } })}\n`;
  write(path, line(marker));
  for (let n = 0; n < megabytes; n++) appendFileSync(path, line('Some words. '.repeat(170)).repeat(500));
  let session = 0;
  return {
    args: [join(ROOT, 'dist/hook.js')],
    // A new session each time, so that the observation is stored each time.
    get input() {
      return JSON.stringify({ session_id: `s${session++}`, cwd: library(10), transcript_path: path });
    },
  };
}

const PARTS = {
  check() {
    const runs = {
      cold,
      ...peers(),
      'warm, no edit': warm,
      'warm, a body edited': afterEdit(1000, (text) => `${text}\nOne more step.\n`, 0),
      'warm, a description edited': afterEdit(1000, (text) => withTyped(text, 'Reviews SQL queries.'), 0.5),
    };
    const results = compared('1,000 skills', library(1000), runs, 7);
    const fastest = Math.min(results.agnix?.ms ?? NaN, results.claudelint?.ms ?? NaN);
    const share = (name) => (results[name]?.ms ?? NaN) / fastest;
    target('cold, against the faster peer', share('cold'), 0.6);
    target('after an edit of a body', share('warm, a body edited'), 0.2);
    target('after an edit of a description', share('warm, a description edited'), 0.2);
  },
  small() {
    const oneFile = { args: [CLI, 'check', skillFilesIn(library(17))[0]] };
    const runs = { cold, ...peers(), warm, 'warm, one file': oneFile, 'bare Node': bare };
    const results = compared('17 skills', library(17), runs, 21);
    target('warm, against bare Node', Number(results.warm?.ms) / Number(results['bare Node']?.ms), 3);
  },
  hook() {
    const runs = {
      '2 MB': hookOn(2),
      '2 MB, nothing to store': hookOn(2, ''),
      '200 MB': hookOn(200),
      'bare Node': bare,
    };
    const results = compared('The Stop hook', scratch, runs, 21);
    target('2 MB, against bare Node', Number(results['2 MB']?.ms) / Number(results['bare Node']?.ms), 1.5);
  },
  async editing() {
    const { measureEditing } = await import('./editing.mjs');
    emptyCache(scratch);
    const typing = (edit, edits) => measureEditing(scratch, library(1000), edit, edits);
    const description = await typing(withTyped, 2000);
    const body = await typing((text, typed) => `${text}\n${typed}\n`, 2000);
    console.log(`\nThe server, among 1,000 skills
  the open file's findings: ${description.firstMs} ms; all findings: ${description.scanMs} ms cold, ${body.scanMs} ms warm
  an edit, at the median: ${body.p50?.toFixed(1)} ms in a body, ${description.p50?.toFixed(1)} ms in a description
  heap after 200 and 2,000 edits of a description: ${description.heaps.join(' and ')} MB`);
    target('an edit of a body, at the 95th percentile', Number(body.p95), 10, 'ms');
    target('an edit of a description, at the 95th percentile', Number(description.p95), 10, 'ms');
  },
  large() {
    const runs = { '1,000 cold': { ...cold, cwd: library(1000) }, cold, warm };
    const results = compared('10,000 skills', library(10_000), runs, 3);
    target('cold, against 1,000', Number(results.cold?.ms) / Number(results['1,000 cold']?.ms), 11);
    target('cold, memory', Number(results.cold?.mb), 350, 'MB');
  },
  repository() {
    for (let n = 0; n < 200_000; n++) write(join(library(10), `src/p${n % 100}/m${n % 10_000}/f${n}.ts`), '');
    compared('10 skills among 200,000 other files', library(10), { cold, warm }, 5);
  },
};

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; ${sources ? `${sources.length} real skills` : 'generated skills'}`,
);
try {
  for (const name of values.only?.split(',') ?? Object.keys(PARTS)) await PARTS[name]();
} finally {
  if (values.keep) console.log(`The libraries are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}
