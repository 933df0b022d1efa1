import { mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Listing } from '../../hosts/inspection';
import { writeNew } from './mirror';

/** What a program needs in order to start. Other variables may hold a key, or name the project's settings. */
const PASSED_ON = /^(?:SystemRoot|SystemDrive|windir|ComSpec|PATHEXT|LANG|VOLTA_HOME|(?:HTTPS?|NO)_PROXY)$/i;

/** Makes an empty home folder in `scratch`, and returns the variables that send an agent there. */
export function prepareSurroundings(
  scratch: string,
  { variables, settings = {} }: Listing,
  inherited: NodeJS.ProcessEnv,
  pathFolders: readonly string[],
): NodeJS.ProcessEnv {
  const home = join(scratch, 'home');
  const temporary = join(scratch, 'tmp');
  for (const folder of [home, temporary]) mkdirSync(folder);
  for (const [path, content] of Object.entries(settings)) writeNew(join(home, path), JSON.stringify(content));
  const own = Object.entries(variables).map(
    ([name, value]) => [name, value.startsWith('~') ? join(home, value.slice(1)) : value] as const,
  );
  return {
    ...Object.fromEntries(Object.entries(inherited).filter(([name]) => PASSED_ON.test(name))),
    PATH: pathFolders.join(delimiter),
    HOME: home,
    USERPROFILE: home,
    APPDATA: join(home, 'AppData', 'Roaming'),
    LOCALAPPDATA: join(home, 'AppData', 'Local'),
    TMPDIR: temporary,
    TEMP: temporary,
    TMP: temporary,
    NO_COLOR: '1',
    ...Object.fromEntries(own),
  };
}
