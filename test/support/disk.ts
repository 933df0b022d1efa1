import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

function layoutOf(root, folder = '', layout = {}) {
  for (const name of readdirSync(join(root, folder))) {
    const path = folder + name;
    if (path === '.git' || path === '.skillwright/history') continue;
    const stats = lstatSync(join(root, path));
    const mode = (stats.mode & 0o777).toString(8);
    if (stats.isSymbolicLink()) layout[path] = `link ${readlinkSync(join(root, path))}`;
    else if (stats.isFile()) layout[path] = `${mode} ${readFileSync(join(root, path), 'latin1')}`;
    else
      layoutOf(
        root,
        `${path}/`,
        path === '.skillwright' ? layout : Object.assign(layout, { [path]: `folder ${mode}` }),
      );
  }
  return layout;
}

/** A project on disk with a home folder of its own, both removed after the test. `{ link }` makes a link, `{ folder }` an empty folder, and `{ text, mode }` a file with that mode. */
export function projectOnDisk(context, files = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'skillwright-test-')));
  context.after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  const root = join(scratch, 'project');
  const home = join(scratch, 'home');
  mkdirSync(root);
  mkdirSync(home);
  const at = (path) => (path.startsWith('~/') ? join(home, path.slice(2)) : join(root, path));
  const env = {
    ...process.env,
    HOME: home,
    USERPROFILE: home,
    CODEX_HOME: join(home, '.codex'),
    CLAUDE_CONFIG_DIR: '',
    XDG_STATE_HOME: join(scratch, 'state'),
    XDG_CACHE_HOME: join(scratch, 'cache'),
    XDG_CONFIG_HOME: join(home, '.config'),
  };
  // For a test that calls the writer in this process.
  process.env.XDG_STATE_HOME = env.XDG_STATE_HOME;

  const project = {
    root,
    home,
    env,
    at,
    read: (path) => readFileSync(at(path), 'utf8'),
    write(path, content) {
      mkdirSync(dirname(at(path)), { recursive: true });
      if (typeof content.link === 'string') symlinkSync(content.link, at(path));
      else if (content.folder) mkdirSync(at(path), { recursive: true });
      else writeFileSync(at(path), content.text ?? content);
      if (content.mode) chmodSync(at(path), content.mode);
    },
    /** Every file's bytes, but for the undo history. */
    snapshot: () =>
      Object.fromEntries(
        readdirSync(root, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile() && !entry.parentPath.includes('history'))
          .map(({ parentPath, name }) => [
            join(parentPath, name),
            readFileSync(join(parentPath, name), 'base64'),
          ]),
      ),
    /** Every file, link and folder with its mode, but for git's own and the undo history. */
    layout: () => layoutOf(root),
    mode: (path) => lstatSync(at(path)).mode & 0o777,
    git: (...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
        cwd: root,
        env,
        encoding: 'utf8',
        stdio: 'pipe',
      }),
    commit(...flags) {
      project.git('init', '-q');
      project.git('add', '-A', ...flags);
      project.git('commit', '-qm', 'Save', '--allow-empty');
    },
    /** The files with that text which "git add -A" would take. */
    committable: (text) =>
      project
        .git('ls-files', '-zco', '--exclude-standard')
        .split('\0')
        .filter((path) => path && lstatSync(at(path), { throwIfNoEntry: false })?.isFile())
        .filter((path) => project.read(path).includes(text)),
    cli: (args, options = {}) =>
      spawnSync(process.execPath, [CLI, ...args], {
        cwd: root,
        encoding: 'utf8',
        ...options,
        env: { ...env, ...options.env },
      }),
    json: (args, options) => JSON.parse(project.cli([...args, '--format', 'json'], options).stdout),
  };
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  return project;
}
