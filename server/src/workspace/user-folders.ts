import { homedir } from 'node:os';
import { join } from 'node:path';

const FOLDERS = {
  cache: { variable: 'XDG_CACHE_HOME', onMac: 'Library/Caches', elsewhere: '.cache' },
  state: { variable: 'XDG_STATE_HOME', onMac: 'Library/Application Support', elsewhere: '.local/state' },
};

/** Our folder among the user's own, which no clone can bring along. */
export function userFolder(kind: keyof typeof FOLDERS): string {
  const { variable, onMac, elsewhere } = FOLDERS[kind];
  const { platform, env } = process;
  if (!env[variable] && platform === 'win32' && env.LOCALAPPDATA)
    return join(env.LOCALAPPDATA, 'skillwright', kind);
  return join(env[variable] || join(homedir(), platform === 'darwin' ? onMac : elsewhere), 'skillwright');
}
