import { accessSync, constants, statSync } from 'node:fs';
import { posix, win32, type PlatformPath } from 'node:path';

export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  isProgram: (file: string) => boolean;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function selfAndAbove(path: PlatformPath, folder: string): string[] {
  const above = path.dirname(folder);
  return above === folder ? [folder] : [folder, ...selfAndAbove(path, above)];
}

/** An installed program: in `node_modules/.bin` at or above `folder`, or else on PATH. */
export function findProgram(
  name: string,
  folder: string,
  machine: Machine = { platform: process.platform, env: process.env, isProgram },
): string | undefined {
  const isWindows = machine.platform === 'win32';
  const path = isWindows ? win32 : posix;
  // npm puts a shell script without an ending beside each .cmd, which Windows cannot start.
  const endings = isWindows ? ['.exe', '.cmd', '.bat'] : [''];
  const onPath = (machine.env.PATH ?? machine.env.Path ?? '')
    .split(path.delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'))
    .filter((entry) => path.isAbsolute(entry));
  return [...selfAndAbove(path, folder).map((one) => path.join(one, 'node_modules', '.bin')), ...onPath]
    .flatMap((place) => endings.map((ending) => path.join(place, name + ending)))
    .find(machine.isProgram);
}
