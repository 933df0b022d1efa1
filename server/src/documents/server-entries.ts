import { isDeepStrictEqual } from 'node:util';
import { parse, stringify } from 'smol-toml';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { escapeRegExp } from '../support/wording';
import { parseJsonObject, withJsonValue } from './json';
import { lineEndNear, withLineEnds } from './text';
import { tomlFaultOf } from './toml';

// One MCP server's entry in a JSON or TOML file that is the user's. Every other byte stays as it is.

type Data = Record<string, unknown>;

const isToml = (file: string): boolean => file.endsWith('.toml');

function dataIn(file: string, text: string | undefined): Data {
  if (!text?.trim()) return {};
  if (!isToml(file)) return parseJsonObject(text);
  try {
    // Through JSON, so that equal values compare as equal whatever their prototypes.
    return JSON.parse(JSON.stringify(parse(text))) as Data;
  } catch (error) {
    throw new UserError(`it is not valid TOML (${tomlFaultOf(text, error).detail})`);
  }
}

export function serversIn(file: string, text: string | undefined, key: string): Data {
  const { [key]: servers = {} } = dataIn(file, text);
  if (!isRecord(servers)) throw new UserError(`its "${key}" is not a map of servers`);
  return servers;
}

function withTomlEntry(text: string, key: string, name: string, entry: Data | undefined): string {
  const lineEnd = lineEndNear(text);
  const header = `[ \\t]*\\[${key}\\.["']?${escapeRegExp(name)}["']?(?:\\.[^\\]]+)?\\]`;
  // A table ends at its last value: comments and blank lines after that belong to what follows.
  const table = `${header}.*(?:(?:\\r?\\n[ \\t]*(?:#.*)?)*\\r?\\n[ \\t]*[^\\s#[].*)*`;
  const found = new RegExp(`(^|(?:\\r?\\n){1,2})${table}(?:\\s*\\n${table})*`).exec(text);
  const written = entry && withLineEnds(stringify({ [key]: { [name]: entry } }).trim(), lineEnd);
  if (!found) {
    if (!written) return text;
    return /\n$|^$/.test(text)
      ? `${text}${text && lineEnd}${written}${lineEnd}`
      : text + lineEnd + lineEnd + written;
  }
  const rest = text.slice(found.index + found[0].length);
  if (written) return text.slice(0, found.index) + (found[1] ?? '') + written + rest;
  return found.index ? text.slice(0, found.index) + rest : rest.replace(/^(?:\r?\n){1,2}/, '');
}

/** Sets the entry, or removes it. The result is undefined where the file would hold nothing else. */
export function withServer(
  file: string,
  text: string | undefined,
  key: string,
  name: string,
  entry: Data | undefined,
): string | undefined {
  const others = Object.entries(serversIn(file, text, key)).filter(([one]) => one !== name);
  if (!isToml(file)) {
    const isLast = !entry && others.length === 0;
    if (isLast && Object.keys(dataIn(file, text)).every((one) => one === key)) return undefined;
    return withJsonValue(text?.trim() ? text : '{}\n', isLast ? [key] : [key, name], entry);
  }
  const after = withTomlEntry(text ?? '', key, name, entry);
  const wanted = {
    ...dataIn(file, text),
    [key]: Object.fromEntries(entry ? [...others, [name, entry]] : others),
  };
  const holds = (): boolean => {
    try {
      return isDeepStrictEqual({ [key]: {}, ...dataIn(file, after) }, wanted);
    } catch {
      return false;
    }
  };
  if (!holds()) throw new UserError(`its "${key}" is not written as one table for each server`);
  return after || undefined;
}
