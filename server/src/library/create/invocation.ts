import { baseName } from '../../support/paths';
import { folderAfter, unquoted, type ShellCommand } from './shell-commands';

/** What a command starts, however it is spelt. */
export interface Invocation {
  folder: string;
  /** `script` for a package's script, and `file` for a file of the project. */
  program: string;
  /** What follows it, without flags. For a script or a file, its name comes first. */
  operands: string[];
  flags: string[];
  /** The part of a workspace that it is confined to. */
  member?: string;
}

const PACKAGE_MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'];
const LAUNCHERS = ['npx', 'bunx', 'pnpx', 'uvx', 'xvfb-run', 'cross-env', 'env', 'corepack'];
const ENVIRONMENTS = ['uv', 'poetry', 'pipenv', 'pdm', 'pipx', 'bundle', 'coverage'];
const INTERPRETER = /^(?:python[\d.]*|py|node|tsx|bash|sh|pwsh|ruby|php)$/;
const SCRIPT_FILE = /\.(?:sh|ps1|py|rb|[cm]?[jt]s)$/;
const ALIASES = new Map([
  ['gradlew', 'gradle'],
  ['mvnw', 'mvn'],
  ['py.test', 'pytest'],
]);

const FOLDER_FLAGS = ['--prefix', '--cwd', '--dir', '--directory', '-C'];
const MEMBER_FLAGS = ['--filter', '-F', '--workspace'];
const VALUE_FLAGS = [
  '--with',
  '--extra',
  '--group',
  '--python',
  '--project',
  '--package',
  '--from',
  '--loglevel',
];

interface Options {
  folder: string;
  member?: string;
  flags: string[];
  operands: string[];
  /** From the first operand on. */
  rest: string[];
}

function optionsIn(program: string, words: readonly string[], start: string): Options {
  const isManager = PACKAGE_MANAGERS.includes(program);
  const hasFolderFlags = isManager || ['make', 'go', ...ENVIRONMENTS].includes(program);
  const options: Options = { folder: start, flags: [], operands: [], rest: [] };
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    if (!word.startsWith('-') && !/^\+|^\w+=/.test(word)) {
      if (options.operands.push(word) === 1) options.rest = words.slice(index);
      continue;
    }
    if (word === '--' && options.operands.length && isManager && options.operands[0] !== 'exec') break;
    const [flag = '', attached] = word.split('=');
    const isMember = isManager && (MEMBER_FLAGS.includes(flag) || (flag === '-w' && program === 'npm'));
    const isFolder = hasFolderFlags && FOLDER_FLAGS.includes(flag);
    options.flags.push(flag);
    if (!isMember && !isFolder && !VALUE_FLAGS.includes(flag)) continue;
    const value = attached ?? words[++index] ?? '';
    if (isMember) options.member = value;
    if (isFolder) options.folder = folderAfter(start, value) ?? value;
  }
  return options;
}

function throughManager(manager: string, { folder, member, flags, operands, rest }: Options): Invocation {
  const [first = '', second] = operands;
  if (['exec', 'dlx', 'x'].includes(first)) return { ...launched(manager, rest.slice(1), folder), member };
  if (first === 'workspace')
    return { ...invocationOf({ folder, words: [manager, ...rest.slice(2)] }), member: second };
  const script = (words: string[]): Invocation => ({
    folder,
    member,
    flags,
    program: 'script',
    operands: words,
  });
  if (['run', 'run-script'].includes(first)) return script(operands.slice(1));
  if (['t', 'tst', 'test'].includes(first)) return script(['test']);
  // All but npm take any word that is no command of their own for a script.
  const isOwn =
    manager === 'npm' ? first !== 'start' : ['ci', 'install', 'i', 'add', 'audit'].includes(first);
  return isOwn ? { folder, flags, program: manager, operands } : script(operands);
}

function launched(launcher: string, words: readonly string[], start: string): Invocation {
  const { folder, rest } = optionsIn(launcher, words, start);
  return invocationOf({ folder, words: rest });
}

export function invocationOf(command: ShellCommand): Invocation {
  const [written = '', ...words] = command.words.map(unquoted);
  const name = baseName(written).replace(/(?<=.)@.*$|\.(?:bat|cmd|exe)$/, '');
  const program = ALIASES.get(name) ?? name;
  const options = optionsIn(program, words, command.folder);
  const { folder, flags, operands, rest } = options;
  const [first = ''] = operands;
  if (PACKAGE_MANAGERS.includes(program)) return throughManager(program, options);
  if (LAUNCHERS.includes(program)) return launched(program, words, command.folder);
  if (ENVIRONMENTS.includes(program) && ['run', 'exec'].includes(first))
    return launched(program, rest.slice(1), folder);
  if (program === 'node' && words[0] === '--run')
    return { folder, flags, program: 'script', operands: [first] };
  if (INTERPRETER.test(program) && (words[0] === '-m' || SCRIPT_FILE.test(first)))
    return invocationOf({ folder, words: rest });
  const isFile = SCRIPT_FILE.test(name) && !ALIASES.has(name);
  if (isFile || /^(?:\.\/)?scripts?\//.test(written))
    return { folder, flags, program: 'file', operands: [written.replace(/^\.\//, ''), ...operands] };
  return { folder, flags, program, operands };
}
