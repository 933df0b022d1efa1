import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join, sep } from 'node:path';
import { parse } from 'smol-toml';
import { HOSTS } from '../hosts';
import type { AsModel } from '../hosts/as-model';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { quote } from '../support/wording';
import { findAgent, foldersOnPath } from '../workspace/programs';
import { commandTransport } from './command';
import type { Transport } from './model';

/** An agent of the user's that can serve as a model. */
export interface FoundAgent {
  id: string;
  label: string;
  transport: Transport;
}

export const AGENT_PROGRAMS = Object.values(HOSTS).flatMap(({ asModel }) => asModel?.program ?? []);

function settingsAt(file: string): Record<string, unknown> {
  try {
    return parse(readFileSync(file, 'utf8'));
  } catch {
    return {};
  }
}

/** Keeps the user's MCP servers from starting, without sending the prompt to another provider than theirs. */
function argsForUser({ userSettings: rules }: AsModel): string[] {
  if (!rules) return [];
  const folder = process.env[rules.variable];
  const settings = settingsAt(folder ? join(folder, basename(rules.path)) : join(homedir(), rules.path));
  if (!rules.providerKeys.some((key) => key in settings)) return [rules.ignoreArg];
  const servers = settings[rules.serversKey];
  return Object.keys(isRecord(servers) ? servers : {}).flatMap((name) => {
    if (!/^[\w-]+$/.test(name))
      throw new UserError(
        `Your MCP server ${quote(name)} cannot be turned off by name, so the agent was not started.`,
      );
    return rules.silenceArgs.map((arg) => arg.replace('{name}', name));
  });
}

function transportOf(file: string, recipe: AsModel, path: string): Transport {
  const [first = '', ...rest] = recipe.args;
  const transport = commandTransport([file], {
    files: recipe.files,
    variables: { ...recipe.variables, PATH: path },
    argsIn: (folder) => [
      first,
      ...argsForUser(recipe),
      ...rest.map((arg) => arg.replace('{folder}', () => folder)),
    ],
  });
  return (prompt, signal) => transport(recipe.escape ? prompt.replaceAll(...recipe.escape) : prompt, signal);
}

/** Those on PATH. The projects at `roots` have no say in which program that is. */
export function agentsOnPath(roots: readonly string[]): FoundAgent[] {
  // The home folder holds the user's own programs, even where it is open as a project.
  const projects = roots.filter((root) => !`${homedir()}${sep}`.startsWith(join(root, sep)));
  const folders = foldersOnPath(process.env.PATH ?? '', projects);
  return Object.values(HOSTS).flatMap(({ id, label, asModel }) => {
    const file = asModel && findAgent(asModel.program, folders, projects);
    return file ? { id, label, transport: transportOf(file, asModel, folders.join(delimiter)) } : [];
  });
}
