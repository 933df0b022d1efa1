import { commandsIn } from '../documents/command-words';
import {
  entriesOf,
  itemsIn,
  nodeAt,
  oneOrMany,
  textAt,
  textsIn,
  type DataNode,
} from '../documents/data-tree';
import type { CommandVariables } from '../hosts/wiring/types';
import { join } from '../support/paths';
import type { Inventory } from './inventory';
import { declarationsOf } from './plugins';
import { trackedData } from './tracked';
import { handlersIn, soundFiles, type HookSite, type ServerSite } from './wiring';

/** What a hook or a server entry starts. */
export interface Launch {
  site: HookSite | ServerSite;
  noun: 'hook' | 'server';
  /** The handler or the server's entry. */
  owner: DataNode;
  /** Its command and arguments, as they are written. */
  texts: DataNode[];
  /** The line that a shell is given, if one is. */
  line?: string;
  commands: string[][];
}

function launchOf(site: Launch['site'], noun: Launch['noun'], owner: DataNode): Launch {
  const texts = [...oneOrMany(nodeAt(owner, 'command')), ...itemsIn(nodeAt(owner, 'args'))].filter(
    ({ value }) => typeof value === 'string',
  );
  const words = texts.map(({ value }) => String(value));
  const line = noun === 'hook' && !nodeAt(owner, 'args') ? textAt(owner, 'command') : undefined;
  if (line !== undefined) return { site, noun, owner, texts, line, commands: commandsIn(line) };
  // Some hosts take a program and its arguments in one text.
  const isPlain = !/\s/.test(words[0] ?? '');
  return { site, noun, owner, texts, commands: isPlain ? [words] : [] };
}

export const launchesOfHooks = (site: HookSite): Launch[] =>
  handlersIn(site).map((handler) => launchOf(site, 'hook', handler));

const isOff = (server: DataNode): boolean =>
  nodeAt(server, 'enabled')?.value === false || nodeAt(server, 'disabled')?.value === true;

export const launchesOfServers = (site: ServerSite): Launch[] =>
  entriesOf(site.node)
    .filter((server) => !isOff(server))
    .map((server) => launchOf(site, 'server', server));

/** A path in a command, and what it starts from. Undefined where only running it would tell. */
export function pathIn(
  word: string,
  variables: CommandVariables,
): { from: 'project' | 'own' | 'session'; path: string } | undefined {
  const [, braced, bare, path = ''] = /^(?:\$\{(\w+)\}\/|\$(\w+)\/)?([^]*)$/.exec(word) ?? [];
  if (/^[/~]|[$*?`{}()<>%:\\]/.test(path)) return undefined;
  const variable = braced ?? bare;
  if (variable === undefined) return { from: 'session', path };
  if (variable === variables.project) return { from: 'project', path };
  return variable === variables.own ? { from: 'own', path } : undefined;
}

/** The paths in a text, from wherever they start. */
const pathsAmong = ({ value }: DataNode): string[] =>
  [String(value), ...commandsIn(String(value)).flat(), ...String(value).split(/[\s"'=;]+/)]
    .map((word) => word.replaceAll('\\', '/').replace(/^.*(?:\$\w+|[})])\//, ''))
    .filter((word) => word.includes('/') && word.length < 500);

/** The files that settings, hooks and MCP entries name. Any mention counts, since a miss would have a used file deleted. */
export const wiredFiles = trackedData((workspace, { plugins }: Inventory): ReadonlySet<string> => {
  const inline = plugins.flatMap((plugin) =>
    declarationsOf(plugin).flatMap(({ node }) =>
      plugin.rules.components.flatMap(({ key, format }) => {
        const root = format && nodeAt(node, key);
        return root ? { root, scope: plugin.root } : [];
      }),
    ),
  );
  const files = soundFiles(workspace).filter(({ role }) => role === 'settings' || role === 'component');
  const named = [...files, ...inline].flatMap(({ root, scope }) =>
    root.children
      .filter(({ key }) => key !== 'permissions')
      .flatMap(textsIn)
      .flatMap(pathsAmong)
      .map((path) => join(scope, path)),
  );
  return new Set(
    named.flatMap((path) => [path, ...(workspace.tree.isFile(path) ? [workspace.tree.realPath(path)] : [])]),
  );
});
