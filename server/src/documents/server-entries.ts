import { isDeepStrictEqual } from 'node:util';
import { findNodeAtLocation, parseTree, visit } from 'jsonc-parser';
import { parse, stringify } from 'smol-toml';
import { SERVER_FILES } from '../hosts/wiring';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { escapeRegExp } from '../support/wording';
import { parseJsonObject, withJsonValue } from './json';
import { parseJsonTree } from './json-tree';
import { lineEndNear, lineSpans, withLineEnds } from './text';
import { tomlFaultOf } from './toml';

// One MCP server's entry in a JSON, JSONC or TOML file that is the user's. Every other byte stays as it is.

type Data = Record<string, unknown>;

const isToml = (file: string): boolean => file.endsWith('.toml');

/** Allows comments only where the file's host does. */
function jsonIn(file: string, text: string): Data {
  const syntax = SERVER_FILES.get(file)?.syntax ?? 'json';
  if (syntax === 'json') return parseJsonObject(text);
  const { root, fault } = parseJsonTree(text, syntax);
  if (!fault) return parseJsonObject(JSON.stringify(root?.value ?? null));
  const line = lineSpans(text.slice(0, fault.span.start)).length;
  throw new UserError(`it is not valid JSON (line ${line}: ${fault.detail})`);
}

export function dataIn(file: string, text: string | undefined): Data {
  if (!text?.trim()) return {};
  if (!isToml(file)) return jsonIn(file, text);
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

function findTomlEntry(text: string, key: string, name: string): RegExpExecArray | null {
  const header = `[ \\t]*\\[${key}\\.["']?${escapeRegExp(name)}["']?(?:\\.[^\\]]+)?\\]`;
  // A table ends at its last value: comments and blank lines after that belong to what follows.
  const table = `${header}.*(?:(?:\\r?\\n[ \\t]*(?:#.*)?)*\\r?\\n[ \\t]*[^\\s#[].*)*`;
  return new RegExp(`(^|(?:\\r?\\n){1,2})${table}(?:\\s*\\n${table})*`).exec(text);
}

/** Whether a comment stands inside the value at `path`, or anywhere in the file if that is empty. */
function hasJsonComment(text: string, path: string[]): boolean {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const member = root && findNodeAtLocation(root, path)?.parent;
  let isFound = false;
  const part = member ? text.slice(member.offset, member.offset + member.length) : text;
  visit(member ? `{${part}}` : part, { onComment: () => void (isFound = true) });
  return isFound;
}

/** Whether setting or removing the entry would lose a comment. */
export function hasCommentInServer(file: string, text: string, key: string, name: string): boolean {
  if (!isToml(file)) return hasJsonComment(text, [key, name]);
  const [written = ''] = findTomlEntry(text, key, name) ?? [];
  return written.replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/g, '').includes('#');
}

function withTomlEntry(text: string, key: string, name: string, entry: Data | undefined): string {
  const lineEnd = lineEndNear(text);
  const found = findTomlEntry(text, key, name);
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

/**
 * Sets the entry, or removes it. With the last entry goes its key, and then the file if it holds nothing else, which
 * makes the result undefined. `keeps` stops that at the file, or at the key.
 */
export function withServer(
  file: string,
  text: string | undefined,
  key: string,
  name: string,
  entry: Data | undefined,
  keeps?: 'file' | 'key',
): string | undefined {
  const others = Object.entries(serversIn(file, text, key)).filter(([one]) => one !== name);
  if (!isToml(file)) {
    const isLast = !entry && others.length === 0 && keeps !== 'key' && !hasJsonComment(text ?? '', [key]);
    const isAll = Object.keys(dataIn(file, text)).every((one) => one === key);
    if (isLast && isAll && !keeps && !hasJsonComment(text ?? '', [])) return undefined;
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
  return after || keeps ? after : undefined;
}
