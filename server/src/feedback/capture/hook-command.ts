import { AGENTS } from '../../hosts';
import type { Capture, Host } from '../../hosts/types';
import { STORE } from '../../workspace/stored';
import { EDITOR_NODE_FOLDER } from './editor-node';

// The hook is committed, so it must not depend on the system that installed it.

export type CaptureHost = Host & { capture: Capture };

export const CAPTURE_HOSTS = AGENTS.filter((host): host is CaptureHost => host.capture !== undefined);

// A copy in the project outlives any update of the extension, and serves teammates too.
export const SCRIPT = `${STORE}/hook.cjs`;

/** What can stand empty in a settings file before the hook goes into it, from the outside in. */
export const CONTAINERS = ['file', 'hooks', 'Stop'] as const;
export type Container = (typeof CONTAINERS)[number];

/** Looks upwards for the script, as far as the repository's root. Between double quotes, sh, PowerShell and cmd all leave it as it is. */
const finder = ({ folderVariable }: Capture): string =>
  [
    `for(let d=path.resolve(${folderVariable ? `process.env.${folderVariable}||` : ''}'.');;d=path.dirname(d)){`,
    `const f=path.join(d,'${SCRIPT}');`,
    'if(fs.existsSync(f)){require(f);break}',
    "if(fs.existsSync(path.join(d,'.git'))||d===path.dirname(d))break}",
  ].join('');

/** `kept` travels in the command, so that removal knows it in any clone. The script ignores it. */
export function handlerFor({ capture }: CaptureHost, kept?: Container): Record<string, unknown> {
  const run = `node -e "${finder(capture)}"${kept ? ` keep-${kept}` : ''}`;
  return {
    type: 'command',
    // Claude Code has one field for all systems. PowerShell can parse this line, and goes on past `export`.
    command: `export PATH="\${PATH}:\${HOME}/${EDITOR_NODE_FOLDER}"; ${run}; exit 0`,
    ...(capture.hasWindowsCommand && { commandWindows: run }),
    timeout: 30,
  };
}

export const keptBy = (command: string): Container | undefined =>
  CONTAINERS.find((container) => command.includes(`" keep-${container}`));

/** The commands of version 0.1 depended on the installer's system, and ran a `node` from the project. */
export const isOutdated = (command: string): boolean =>
  command === `node ${SCRIPT}` || command.endsWith(`$d/${STORE}/runtime" node "$d/${SCRIPT}" || true`);
