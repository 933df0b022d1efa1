// `npm run ecosystem -- <folder> [commit]` prints the findings that the working tree adds and drops against a commit.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ROOT, run } from './lib/processes.mjs';

interface Finding {
  code: string;
  severity: string;
  path: string;
  line: number;
  message: string;
}

const git = (...args: string[]): Buffer => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 30 });

/** The command line as it was at a commit, built once with today's dependencies. */
function cliAt(commit: string): string {
  const hash = git('rev-parse', '--verify', `${commit}^{commit}`).toString().trim();
  const folder = join(ROOT, 'test-output', 'ecosystem', hash);
  if (!existsSync(folder)) {
    const draft = `${folder}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { recursive: true });
    execFileSync('tar', ['-x'], { cwd: draft, input: git('archive', hash) });
    symlinkSync(join(ROOT, 'node_modules'), join(draft, 'node_modules'), 'junction');
    run('npm', ['run', '--silent', 'build'], { cwd: draft });
    renameSync(draft, folder);
  }
  return join(folder, 'dist', 'cli.js');
}

function findingsIn(repository: string, cli: string): Finding[] {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'check', '--format', 'json'], {
    cwd: repository,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`${cli} failed in ${repository}: ${stderr}`);
  return JSON.parse(stdout).findings;
}

/** Those of `some` that `others` lacks. A new wording alone is no change. */
function without(some: Finding[], others: Finding[]): Finding[] {
  const keyOf = ({ code, severity, path, line }: Finding): string => [code, severity, path, line].join('\0');
  const left = new Map<string, number>();
  for (const other of others) left.set(keyOf(other), (left.get(keyOf(other)) ?? 0) + 1);
  return some.filter((one) => {
    const count = left.get(keyOf(one)) ?? 0;
    left.set(keyOf(one), count - 1);
    return count <= 0;
  });
}

const [given, commit = 'HEAD'] = process.argv.slice(2);
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(folder)) {
  console.error('Give a repository, or a folder of repositories: npm run ecosystem -- <folder> [commit]');
  process.exit(2);
}
const entries = readdirSync(folder, { withFileTypes: true });
const isRepository = entries.some(({ name }) =>
  /^(?:\.git|\.claude|skills|AGENTS\.md|CLAUDE\.md)$/.test(name),
);
const repositories = isRepository
  ? [folder]
  : entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));

const old = cliAt(commit);
run('npm', ['run', '--silent', 'build']);
const totals = new Map<string, { '+': number; '-': number }>();
for (const repository of repositories) {
  const before = findingsIn(repository, old);
  const after = findingsIn(repository, join(ROOT, 'dist', 'cli.js'));
  const changes = { '-': without(before, after), '+': without(after, before) };
  for (const sign of ['-', '+'] as const) {
    for (const { path, line, severity, code, message } of changes[sign]) {
      console.log(`${sign} ${basename(repository)}/${path}:${line} ${severity} ${code} ${message}`);
      const total = totals.get(`${code} (${severity})`) ?? { '+': 0, '-': 0 };
      total[sign]++;
      totals.set(`${code} (${severity})`, total);
    }
  }
}
console.log(totals.size ? '' : `No finding was added or dropped against ${commit}.`);
for (const [kind, total] of [...totals].sort()) console.log(`${kind}: +${total['+']} -${total['-']}`);
