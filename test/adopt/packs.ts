import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { projectOnDisk } from '../support/disk';

export const POSIX_ONLY = { skip: process.platform === 'win32' };

export const named = (name: string, body = 'Follow the steps.', fields = ''): string =>
  `---\nname: ${name}\ndescription: Runs the ${name} routine. Use when asked for ${name}.\n${fields}---\n\n${body}\n`;

/** A project, and beside it a source at `~/pack` with the given files. */
export function withPack(context, pack: Record<string, unknown>, own: Record<string, unknown> = {}) {
  const inPack = Object.entries(pack).map(([path, content]) => [`~/pack/${path}`, content]);
  const project = projectOnDisk(context, { ...Object.fromEntries(inPack), ...own });
  const folder = project.at('~/pack');
  const git = (...args: string[]): string =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: folder,
      env: project.env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    }).trim();
  return {
    ...project,
    folder,
    git,
    url: pathToFileURL(folder).href,
    has: (path: string): boolean => existsSync(project.at(path)),
    modeOf: (path: string): number => statSync(project.at(path)).mode & 0o777,
    adopt: (source: string, ...flags: string[]) => project.cli(['adopt', source, '--yes', ...flags]),
    commit(): string {
      git('init', '--initial-branch=main');
      git('add', '-A');
      git('commit', '-m', 'Save');
      return git('rev-parse', 'HEAD');
    },
  };
}
