import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

/** A project on disk with a home folder of its own, both removed after the test. `{ link }` makes a link. */
export function projectOnDisk(context, files = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'skillwright-test-')));
  context.after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  const [root, home] = [join(scratch, 'project'), join(scratch, 'home')];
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
      else writeFileSync(at(path), content);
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
