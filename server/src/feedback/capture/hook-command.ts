import { STORE } from '../../workspace/stored';
import { EDITOR_NODE_FOLDER } from './editor-node';

// The hook is committed, so it must not depend on the system that installed it.

export const CAPTURE_HOSTS = ['claude-code', 'codex'] as const;
export type CaptureHost = (typeof CAPTURE_HOSTS)[number];

// A copy in the project outlives any update of the extension, and serves teammates too.
export const SCRIPT = `${STORE}/hook.cjs`;

/** What can stand empty in a settings file before the hook goes into it, from the outside in. */
export const CONTAINERS = ['file', 'hooks', 'Stop'] as const;
export type Container = (typeof CONTAINERS)[number];

const START: Record<CaptureHost, string> = {
  'claude-code': "process.env.CLAUDE_PROJECT_DIR||'.'",
  codex: "'.'",
};

/** Looks upwards for the script, as far as the repository's root. Between double quotes, sh, PowerShell and cmd all leave it as it is. */
const finder = (host: CaptureHost): string =>
  [
    `for(let d=path.resolve(${START[host]});;d=path.dirname(d)){`,
    `const f=path.join(d,'${SCRIPT}');`,
    'if(fs.existsSync(f)){require(f);break}',
    "if(fs.existsSync(path.join(d,'.git'))||d===path.dirname(d))break}",
  ].join('');

/** `kept` travels in the command, so that removal knows it in any clone. The script ignores it. */
export function handlerFor(host: CaptureHost, kept?: Container): Record<string, unknown> {
  const run = `node -e "${finder(host)}"${kept ? ` keep-${kept}` : ''}`;
  return {
    type: 'command',
    // Claude Code has one field for all systems. PowerShell can parse this line, and goes on past `export`.
    command: `export PATH="\${PATH}:\${HOME}/${EDITOR_NODE_FOLDER}"; ${run}; exit 0`,
    ...(host === 'codex' && { commandWindows: run }),
    timeout: 30,
  };
}

export const keptBy = (command: string): Container | undefined =>
  CONTAINERS.find((container) => command.includes(`" keep-${container}`));

/** The commands of version 0.1 depended on the installer's system, and ran a `node` from the project. */
export const isOutdated = (command: string): boolean =>
  command === `node ${SCRIPT}` || command.endsWith(`$d/${STORE}/runtime" node "$d/${SCRIPT}" || true`);
