import { DEFAULT_HOST } from '../../hosts';
import type { Host } from '../../hosts/types';
import type { ServerForm } from '../../hosts/wiring/types';
import { quote } from '../../support/wording';
import type { Server } from '../servers/source';

export type Entry = Record<string, unknown>;

const VARIABLE = /\$\{(\w+)(:-[^}]*)?\}/g;
const ONLY_VARIABLE = /^(Bearer )?\$\{(\w+)(?::-[^}]*)?\}$/;

const hasVariable = (text: string): boolean => text.search(VARIABLE) >= 0;

/** For a host that expands nothing, the keys that name the variables. Undefined where they cannot say it. */
function valuesByName(
  { transport, values }: Server,
  key: string,
  byName: Required<ServerForm>['byName'],
): Entry | undefined {
  const isLocal = transport === 'stdio';
  const passed: string[] = [];
  const headers: [string, string][] = [];
  let bearer: string | undefined;
  const all = Object.entries(values);
  for (const [name, value] of all.filter(([, text]) => hasVariable(text))) {
    const [, scheme, variable] = ONLY_VARIABLE.exec(value) ?? [];
    if (!variable) return undefined;
    if (isLocal && !scheme && variable === name) passed.push(name);
    else if (!isLocal && !scheme) headers.push([name, variable]);
    else if (!isLocal && name.toLowerCase() === 'authorization') bearer = variable;
    else return undefined;
  }
  return {
    [key]: Object.fromEntries(all.filter(([, text]) => !hasVariable(text))),
    [byName.env]: passed,
    [byName.bearer]: bearer,
    [byName.headers]: Object.fromEntries(headers),
  };
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'object' && Object.keys(value).length === 0);

/** A server in the host's form. Each loss completes a sentence that starts with the host's name. */
export function renderServer(server: Server, host: Host): { entry?: Entry; losses: string[] } {
  const leftOut = (why: string): { losses: string[] } => ({ losses: [`${why}, so the server is left out`] });
  const { form, spelling = '' } = host.wiring?.servers ?? {};
  if (!form) return leftOut('has no file for MCP servers in a project');
  if (host === DEFAULT_HOST) return { entry: server.written, losses: [] };
  const { name, transport, target, args, values, otherKeys } = server;
  const type = form.types[transport];
  if (type === undefined) return leftOut(`has no ${transport} transport`);
  if (form.names && !form.names.test(name)) return leftOut('does not take such a name');
  const losses = otherKeys.map((key) => `does not get a server's ${quote(key)}`);
  const texts = [target, ...args, ...Object.values(values)];
  if (!form.hasDefaults && texts.some((text) => /\$\{\w+:-[^}]/.test(text)))
    losses.push('has no default for a variable, so the variable must be set');
  const spelled = (text: string): string =>
    text.replace(VARIABLE, (written, variable: string) =>
      form.hasDefaults ? written : spelling.replace('NAME', variable),
    );

  const isLocal = transport === 'stdio';
  const key = isLocal ? form.env : form.headers;
  if (form.byName && [target, ...args].some(hasVariable))
    return leftOut('expands no variable in a command, its arguments or an address');
  const rest = form.byName
    ? valuesByName(server, key, form.byName)
    : { [key]: Object.fromEntries(Object.entries(values).map(([one, value]) => [one, spelled(value)])) };
  if (!rest) return leftOut('can pass on a variable only whole, and in "env" only under its own name');
  const program = form.joinsArgs
    ? { command: [target, ...args].map(spelled) }
    : { command: spelled(target), args: args.map(spelled) };
  const entry = { type, ...(isLocal ? program : { url: spelled(target) }), ...rest };
  return { entry: Object.fromEntries(Object.entries(entry).filter(([, value]) => !isEmpty(value))), losses };
}
