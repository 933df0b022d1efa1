import { parseJsonObject } from '../../documents/json';
import type { ServerForm } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { UserError } from '../../support/errors';
import { child } from '../../support/paths';
import { quote } from '../../support/wording';
import { isText } from '../../workspace/all-files';
import type { Workspace } from '../../workspace/workspace';
import { holdsSecret } from './secrets';

type Transport = keyof ServerForm['types'];

/** One server of the source, which is written as for Claude Code. */
export interface Server {
  name: string;
  transport: Transport;
  /** The program, or the address. */
  target: string;
  args: string[];
  /** The environment of a program, or the headers for an address. */
  values: Record<string, string>;
  written: Record<string, unknown>;
  /** The keys that no other host has. */
  otherKeys: string[];
}

const TRANSPORTS = new Map<unknown, Transport>([
  [undefined, 'stdio'],
  ['stdio', 'stdio'],
  ['http', 'http'],
  ['streamable-http', 'http'],
  ['sse', 'sse'],
  ['ws', 'ws'],
]);
const FOREIGN_VARIABLE = /\{(?:env|input|file):|\$\{(?:workspaceFolder|CLAUDE_PLUGIN_\w+|CLAUDE_SKILL_DIR)\}/;

export const serverSourceIn = (from: string): string => child(from, 'mcp.json');

const areTexts = (values: unknown[]): values is string[] => values.every((one) => typeof one === 'string');

/** The server, or why no host gets it. */
function serverOf(name: string, written: unknown): Server | string {
  if (!isRecord(written)) return 'it is not an object';
  const secretKey = Object.keys(written).find((key) => holdsSecret(written[key], key));
  if (secretKey)
    return `its ${quote(secretKey)} holds what looks like a secret. Use a variable in its place, as in \${API_TOKEN}`;
  const transport = TRANSPORTS.get(written.type);
  if (!transport) return 'its "type" is none of stdio, http, sse and ws';
  const [targetKey, valuesKey] = transport === 'stdio' ? ['command', 'env'] : ['url', 'headers'];
  const { [targetKey]: target, [valuesKey]: values = {}, args = [] } = written;
  if (typeof target !== 'string' || !target) return 'it needs a "command", or a "url" with a "type"';
  if (!Array.isArray(args) || !areTexts(args)) return 'its "args" is not a list of texts';
  if (!isRecord(values) || !areTexts(Object.values(values)))
    return `its "${valuesKey}" is not a map of texts`;
  if (FOREIGN_VARIABLE.test(JSON.stringify(written)))
    return 'it has a variable that only a plugin or another agent fills in. Write an environment variable as ${NAME}';
  const otherKeys = Object.keys(written).filter(
    (key) => !['type', 'args', targetKey, valuesKey].includes(key),
  );
  return { name, transport, target, args, values: values as Server['values'], written, otherKeys };
}

/** The servers that can be synced, and a note on each other one. Throws a UserError if the file cannot be used. */
export function readServers(workspace: Workspace, source: string): { servers: Server[]; notes: string[] } {
  if (!workspace.tree.isFile(source)) return { servers: [], notes: [] };
  const document = workspace.document(source);
  if (!document || !isText(document)) throw new UserError('it cannot be read as text');
  const { mcpServers } = parseJsonObject(document.text);
  if (!isRecord(mcpServers)) throw new UserError('it has no map of servers under "mcpServers"');
  const servers: Server[] = [];
  const notes: string[] = [];
  for (const [name, written] of Object.entries(mcpServers)) {
    const server = serverOf(name, written);
    if (typeof server !== 'string') servers.push(server);
    else notes.push(`The server ${quote(name)} in ${source} is left out, because ${server}.`);
  }
  return { servers, notes };
}
