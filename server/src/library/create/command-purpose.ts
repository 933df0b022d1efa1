import { stem } from '../../support/paths';
import { invocationOf, type Invocation } from './invocation';
import { shellCommandsIn } from './shell-commands';

// Tells checks and builds from set-up, clean-up and deployment, by the program that runs.

const listed = (...lines: string[]): string[] => lines.join(' ').split(' ');

/** Programs that do nothing but check or build. */
const CHECKERS = listed(
  'tsc vue-tsc svelte-check eslint oxlint stylelint markdownlint markdownlint-cli2 jest vitest mocha ava knip',
  'tsup webpack rollup pytest unittest mypy pyright flake8 pylint bandit tox nox codespell cspell typos',
  'staticcheck govulncheck gotestsum rspec rubocop phpunit phpstan psalm ctest swiftlint ktlint',
  'shellcheck actionlint yamllint hadolint tflint',
);

/** Programs that check or build under one of these commands. */
const SUBCOMMANDS = new Map(
  Object.entries({
    cargo: 'build check test clippy fmt doc nextest deny audit',
    go: 'build test vet',
    dotnet: 'build test format',
    deno: 'check lint test fmt',
    swift: 'build test',
    zig: 'build',
    bazel: 'build test',
    mix: 'compile test credo dialyzer format',
    dart: 'analyze test',
    flutter: 'analyze test build',
    ruff: 'check format',
    ty: 'check',
    biome: 'check ci lint',
    'golangci-lint': 'run',
    'pre-commit': 'run',
    playwright: 'test',
    cypress: 'run',
    vite: 'build',
    next: 'build lint',
    astro: 'build check',
    ng: 'build test lint',
    rails: 'test',
    uv: 'build',
    poetry: 'build check',
    mkdocs: 'build',
    terraform: 'validate fmt',
    helm: 'lint',
    docker: 'build',
  }).map(([program, commands]) => [program, listed(commands)]),
);

/** Programs that check or build only with one of these flags. */
const CHECK_FLAGS = new Map(
  Object.entries({
    prettier: '--check -c',
    black: '--check',
    isort: '--check --check-only',
    gofmt: '-l -d',
    node: '--test',
    cmake: '--build',
  }).map(([program, flags]) => [program, listed(flags)]),
);

/** Programs that run the project's own tasks, which only their names explain. */
const TASK_RUNNERS = listed('make just task rake gradle mvn turbo nx mise composer');

const CHECK_WORDS = listed(
  'test tests e2e coverage lint check checks typecheck types verify validate vet clippy',
  'build compile assemble',
);
const CHORE_WORDS = listed(
  'clean cleanup teardown reset rm remove prune install setup bootstrap prepare init seed download',
  'deploy publish upload push up down stop',
);
const RELEASE_WORDS = listed('release');
const WRITING_FLAGS = listed('--fix --write --push --install --version --help --update-snapshots');
const RECURSIVE_FLAGS = listed('-r --recursive --workspaces -ws');
const HOUSEKEEPERS = listed('rm rimraf del-cli mkdir cp mv echo');
const DEPLOYERS = listed('gh-pages semantic-release scp kubectl twine');

const wordsIn = (name: string): string[] =>
  name
    .replace(/\B[A-Z][a-z]/g, ' $&')
    .toLowerCase()
    .split(/[^a-z0-9]+/);
const hasWord = (name: string, words: readonly string[]): boolean =>
  wordsIn(name).some((word) => words.includes(word));

function isChoreName(name: string): boolean {
  // "build:release" is a kind of build, and "release:build" a step of releasing.
  return hasWord(name, CHORE_WORDS) || RELEASE_WORDS.includes(wordsIn(name)[0] ?? '');
}

const isCheckName = (name: string): boolean =>
  hasWord(name, CHECK_WORDS) && !isChoreName(name) && !hasWord(name, ['fix']);

const invocationsIn = (body: unknown): Invocation[] =>
  typeof body === 'string' ? shellCommandsIn(body, '').map(invocationOf) : [];

const deploys = ({ program, operands }: Invocation): boolean =>
  DEPLOYERS.includes(program) || (program !== 'prisma' && hasWord(operands[0] ?? '', ['deploy', 'publish']));

/** Whether a package's script cleans up, sets up or deploys, by its name or by what it runs. */
export function isChore(name: string, body: unknown): boolean {
  const steps = invocationsIn(body);
  const onlyTidies =
    steps.some(({ program }) => program !== 'echo') &&
    steps.every(({ program }) => HOUSEKEEPERS.includes(program));
  return isChoreName(name) || steps.some(deploys) || onlyTidies;
}

/** The tasks that a runner is given. Cleaning before a build is part of that build. */
const tasksOf = ({ operands }: Invocation): string[] =>
  operands.filter((task) => !['run', 'clean'].includes(task) && !/^\d+$/.test(task));

function isCheckScript(invocation: Invocation, scripts: Record<string, unknown> | undefined): boolean {
  const [name = ''] = invocation.operands;
  const isForMembers =
    invocation.member !== undefined || invocation.flags.some((flag) => RECURSIVE_FLAGS.includes(flag));
  const body = isForMembers ? undefined : scripts?.[name];
  if (body === undefined) {
    const mayBeScript = isForMembers || !scripts;
    // pnpm, Yarn and Bun run a program of that name when there is no script.
    const asProgram = { ...invocation, program: name, operands: invocation.operands.slice(1) };
    return (mayBeScript && isCheckName(name)) || isCheck(asProgram);
  }
  const steps = invocationsIn(body);
  return (
    !isChore(name, body) && (isCheckName(name) || (steps.length > 0 && steps.every((step) => isCheck(step))))
  );
}

/** `scripts` are those of the package in which it runs. */
export function isCheck(invocation: Invocation, scripts?: Record<string, unknown>): boolean {
  const { program, operands, flags } = invocation;
  const [first = ''] = operands;
  if (flags.some((flag) => WRITING_FLAGS.includes(flag))) return false;
  if (program === 'script') return first !== 'script' && isCheckScript(invocation, scripts);
  if (program === 'file')
    return isCheckName(stem(first)) || (stem(first) === 'manage' && operands[1] === 'test');
  if (TASK_RUNNERS.includes(program)) {
    const tasks = tasksOf(invocation);
    const isMavenBuild = program === 'mvn' && tasks.includes('package');
    return (isMavenBuild || tasks.some(isCheckName)) && !tasks.some(isChoreName);
  }
  return (
    CHECKERS.includes(program) ||
    (SUBCOMMANDS.get(program)?.includes(first) ?? false) ||
    (CHECK_FLAGS.get(program)?.some((flag) => flags.includes(flag)) ?? false)
  );
}

/** One key for each thing that it runs. Two spellings of a command have the same keys. */
export function keysOf(invocation: Invocation): string[] {
  const { folder, member = '', program, operands } = invocation;
  const key = (name = ''): string => JSON.stringify([folder, member, program, name]);
  if (!TASK_RUNNERS.includes(program))
    return [key(['script', 'file'].includes(program) || SUBCOMMANDS.has(program) ? operands[0] : '')];
  // In prose, the words after the tasks are no tasks.
  const [first, ...more] = tasksOf(invocation);
  const end = more.findIndex((task) => !isCheckName(task));
  return [first, ...(first && isCheckName(first) ? more.slice(0, end < 0 ? undefined : end) : [])].map(key);
}
